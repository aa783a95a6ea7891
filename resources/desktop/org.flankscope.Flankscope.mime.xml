<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-flankscope-design">
    <comment>Flankscope design</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.flankscope.Flankscope"/>
    <glob pattern="*.flank"/>
  </mime-type>
  <mime-type type="application/x-flankscope-lesson">
    <comment>Flankscope lesson</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.flankscope.Flankscope"/>
    <glob pattern="*.lesson"/>
  </mime-type>
</mime-info>
