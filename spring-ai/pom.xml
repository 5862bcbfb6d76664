<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.nigh</groupId>
    <artifactId>nigh-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>nigh-spring-ai</artifactId>
  <description>A VectorStore for Spring AI, with its Spring Boot auto-configuration.</description>

  <properties>
    <spring-ai.version>2.0.2</spring-ai.version>
    <spring-boot.version>4.1.2</spring-boot.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.nigh</groupId>
      <artifactId>nigh-documents</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.nigh</groupId>
      <artifactId>nigh-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.ai</groupId>
      <artifactId>spring-ai-vector-store</artifactId>
      <version>${spring-ai.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-autoconfigure</artifactId>
      <version>${spring-boot.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.springframework.ai</groupId>
      <artifactId>spring-ai-test</artifactId>
      <version>${spring-ai.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <version>4.3.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
