<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.nigh</groupId>
    <artifactId>nigh-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>nigh-documents</artifactId>
  <description>What the LangChain4j and Spring AI stores share. It is no API of its own.</description>

  <dependencies>
    <dependency>
      <groupId>io.nigh</groupId>
      <artifactId>nigh-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
