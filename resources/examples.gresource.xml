<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/">
    <file>examples/spiral-13-44.flank</file>
  </gresource>
</gresources>
