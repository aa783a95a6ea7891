<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/flankscope/ui">
    <file>settings-panel.css</file>
  </gresource>
</gresources>
