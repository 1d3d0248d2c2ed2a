<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-ferrydesk">
    <comment>Ferrydesk project</comment>
    <sub-class-of type="application/zip"/>
    <icon name="ferrydesk"/>
    <glob pattern="*.ferry"/>
  </mime-type>
</mime-info>
