<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pvstudio+json">
    <comment>PV Studio scenario</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.pvstudio"/>
  </mime-type>
  <mime-type type="application/x-pvstudio-lesson+json">
    <comment>PV Studio lesson</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.pvlesson"/>
  </mime-type>
  <mime-type type="application/x-pvstudio-work+json">
    <comment>PV Studio hand-in</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.pvwork"/>
  </mime-type>
</mime-info>
