<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- Gradle finds the plugin dev.pawl under these coordinates. -->
  <groupId>dev.pawl</groupId>
  <artifactId>dev.pawl.gradle.plugin</artifactId>
  <version>1.3.0</version>
  <packaging>pom</packaging>

  <name>Pawl Gradle plugin marker</name>
  <description>Lets Gradle find the plugin by its id, dev.pawl.</description>

  <dependencies>
    <dependency>
      <groupId>dev.pawl</groupId>
      <artifactId>pawl-gradle-plugin</artifactId>
      <version>1.3.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Maven 3.8's own choice of this plugin takes a repository in another form than the root pom's. -->
      <plugin>
        <artifactId>maven-deploy-plugin</artifactId>
        <version>3.1.4</version>
      </plugin>
    </plugins>
  </build>
</project>
