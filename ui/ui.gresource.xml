<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/flankscope/ui">
    <file>setting-row.ui</file>
    <file>settings-panel.css</file>
    <file>settings-panel.ui</file>
  </gresource>
</gresources>
