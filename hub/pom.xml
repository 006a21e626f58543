<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nifuda</groupId>
    <artifactId>nifuda-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>nifuda-hub</artifactId>

  <properties>
    <module.name>org.nifuda.hub</module.name>
  </properties>
</project>
