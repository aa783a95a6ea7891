<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/">
    <file>examples/bearing-ring-tool.flank</file>
    <file>examples/form-mill.flank</file>
    <file>examples/face-coupling.flank</file>
    <file>examples/face-involute.flank</file>
    <file>examples/gear-51.flank</file>
    <file>examples/helical-pair.flank</file>
    <file>examples/hobbed-14.flank</file>
    <file>examples/hobbed-pair.flank</file>
    <file>examples/hypoid-pair.flank</file>
    <file>examples/hypoid-pinion.flank</file>
    <file>examples/long-1.flank</file>
    <file>examples/long-2.flank</file>
    <file>examples/long-3.flank</file>
    <file>examples/long-4.flank</file>
    <file>examples/novikov.flank</file>
    <file>examples/prismatic-tool.flank</file>
    <file>examples/spiral-13-44.flank</file>
    <file>examples/spline-rack.flank</file>
    <file>examples/spur-undercut.flank</file>
    <file>examples/spur.flank</file>
    <file>examples/thread-chaser.flank</file>
    <file>examples/undercut-9.flank</file>
    <file>examples/worm-wheel.flank</file>
  </gresource>
</gresources>
