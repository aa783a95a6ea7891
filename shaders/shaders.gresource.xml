<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/flankscope/shaders">
    <file>backdrop.frag</file>
    <file>backdrop.vert</file>
    <file>line.frag</file>
    <file>line.vert</file>
    <file>marker.frag</file>
    <file>marker.vert</file>
    <file>place.glsl</file>
    <file>surface.frag</file>
    <file>surface.vert</file>
  </gresource>
</gresources>
