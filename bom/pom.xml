<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nifuda</groupId>
    <artifactId>nifuda-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>nifuda-bom</artifactId>
  <packaging>pom</packaging>
  <name>Nifuda BOM</name>
  <description>The versions of Nifuda's libraries, and of nothing else.</description>

  <properties>
    <unpublished>false</unpublished>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.nifuda</groupId>
        <artifactId>nifuda-tagformat</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.nifuda</groupId>
        <artifactId>nifuda-bleformat</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.nifuda</groupId>
        <artifactId>nifuda-reader-adapter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.nifuda</groupId>
        <artifactId>nifuda-emulator</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.nifuda</groupId>
        <artifactId>nifuda-commissioning</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <!-- In every build, or an import would bring the parent's versions of other libraries. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <pomElements>
            <dependencyManagement>interpolate</dependencyManagement>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
