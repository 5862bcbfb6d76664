<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.nigh</groupId>
    <artifactId>nigh-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>nigh-python</artifactId>
  <description>The Java half of the Python package. It is no API, and is shipped only inside the wheel.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <jars>${project.basedir}/nigh/jars</jars>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.nigh</groupId>
      <artifactId>nigh-linkage</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <!-- The jars go into the Python package under names with no version, so that new ones replace the old. -->
  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${jars}</outputDirectory>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${jars}</outputDirectory>
              <includeScope>runtime</includeScope>
              <stripVersion>true</stripVersion>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <configuration>
          <filesets>
            <fileset>
              <directory>${jars}</directory>
            </fileset>
          </filesets>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
