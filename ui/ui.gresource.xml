<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/flankscope/ui">
    <file>dark.css</file>
    <file>lesson-pane.ui</file>
    <file>light.css</file>
    <file>plot-card.ui</file>
    <file>setting-row.ui</file>
    <file>settings-panel.css</file>
    <file>settings-panel.ui</file>
    <file>status-bar.ui</file>
    <file>style.css</file>
    <file>timeline.ui</file>
    <file>window.ui</file>
  </gresource>
  <gresource prefix="/flankscope/icons/scalable/apps">
    <file alias="org.flankscope.Flankscope.svg">../resources/icons/org.flankscope.Flankscope.svg</file>
  </gresource>
</gresources>
