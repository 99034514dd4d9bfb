<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, whose versions of drivers and test libraries would reach every project that imports it. -->
  <groupId>dev.pawl</groupId>
  <artifactId>pawl-bom</artifactId>
  <version>1.3.0</version>
  <packaging>pom</packaging>

  <name>Pawl BOM</name>
  <description>One version for all of Pawl's libraries.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.pawl</groupId>
        <artifactId>pawl-annotations</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.pawl</groupId>
        <artifactId>pawl-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.pawl</groupId>
        <artifactId>pawl-processor</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.pawl</groupId>
        <artifactId>pawl-spring-boot-starter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.pawl</groupId>
        <artifactId>pawl-jackson</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.pawl</groupId>
        <artifactId>pawl-smallrye</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.pawl</groupId>
        <artifactId>pawl-openfeature</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.pawl</groupId>
        <artifactId>pawl-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.pawl</groupId>
        <artifactId>pawl-console</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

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
