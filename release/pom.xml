<?xml version="1.0" encoding="UTF-8"?>
<!-- The published POM. The jar holds its libraries, so there are no dependencies. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.cuebook</groupId>
  <artifactId>cuebook</artifactId>
  <version>@version@</version>
  <name>Cuebook</name>
  <description>A documentation site generator with executable specifications</description>
  <url>@url@</url>
  <scm><url>@url@</url></scm>

  <licenses>
    <license>
      <name>MIT</name>
    </license>
  </licenses>

  <developers>
    <developer>
      <name>Cuebook's contributors</name>
    </developer>
  </developers>
</project>
