<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.flankscope.Flankscope</id>
  <name>Flankscope</name>
  <summary>See how gear teeth come out of the machine</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Flankscope computes the tooth flanks that a cutter leaves as the machine moves it, and shows
      them in 3D. Each change of a setting is cut at once. It is for gear designers, lecturers and
      engineers.
    </p>
    <ul>
      <li>Undercut, curvature and the line along which the cutter touches</li>
      <li>Contact pattern, ease-off and transmission error of a pair in mesh</li>
      <li>The profile of a cutting tool from the part that it must cut</li>
      <li>Tables, pictures and solids, from the window or the command line</li>
    </ul>
  </description>
  <launchable type="desktop-id">org.flankscope.Flankscope.desktop</launchable>
  <provides>
    <binary>flankscope</binary>
    <mediatype>application/x-flankscope-design</mediatype>
    <mediatype>application/x-flankscope-lesson</mediatype>
  </provides>
  <recommends>
    <control>pointing</control>
    <control>keyboard</control>
  </recommends>
  <content_rating type="oars-1.1"/>
</component>
