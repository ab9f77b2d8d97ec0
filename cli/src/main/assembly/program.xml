<?xml version="1.0" encoding="UTF-8"?>
<!-- What is needed to run: the launchers, and each library as a jar of its own. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <files>
    <file>
      <source>src/main/dist/bin/episym</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>lf</lineEnding>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/main/dist/bin/episym.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>crlf</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>lib</outputDirectory>
      <destName>episym-cli.jar</destName>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>
</component>
