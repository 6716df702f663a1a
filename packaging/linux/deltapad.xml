<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-deltapad">
    <comment>Deltapad document</comment>
    <sub-class-of type="text/plain"/>
    <icon name="deltapad"/>
    <!-- Other programs write .ron files too. Where one claims the extension, the first line decides. -->
    <glob pattern="*.ron"/>
    <magic priority="60">
      <match type="string" offset="0" value="// Deltapad document"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-jflap">
    <comment>JFLAP document</comment>
    <sub-class-of type="application/xml"/>
    <icon name="deltapad"/>
    <glob pattern="*.jff"/>
    <glob pattern="*.jflap"/>
  </mime-type>
</mime-info>
