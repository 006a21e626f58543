<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nifuda</groupId>
    <artifactId>nifuda-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>nifuda-warehouse</artifactId>
  <description>Turns reads into presence events, keeps them in a journal, and delivers them.</description>

  <properties>
    <module.name>org.nifuda.warehouse</module.name>
    <parallel.tests>true</parallel.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nifuda</groupId>
      <artifactId>nifuda-reader-adapter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-mqtt</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.nifuda</groupId>
      <artifactId>nifuda-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
