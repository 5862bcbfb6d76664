<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.nigh</groupId>
    <artifactId>nigh-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>nigh-core</artifactId>
  <description>The Nigh library.</description>

  <dependencies>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The other modules' tests and the long runs in bench share the oracles and the simulated disk. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <!-- Later versions pass a modular jar through the jar tool of Maven's own JDK, which may be too old for it. -->
        <version>3.1.1</version>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- Made even under maven.test.skip, as ./nigh builds, since the modules above must resolve it. -->
              <skip>false</skip>
              <includes>
                <include>io/nigh/testing/**</include>
                <include>io/nigh/OnDisk.class</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- Tests tagged "kernels" run again without the vector module, and at the widths of most processors. -->
          <execution>
            <id>scalar</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>kernels</groups>
              <argLine>-XX:+UseSerialGC -Xmx2g -Dnigh.test.scalar=true</argLine>
              <reportNameSuffix>scalar</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>simd-128</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>kernels</groups>
              <argLine>${test.jvm} -XX:MaxVectorSize=16</argLine>
              <reportNameSuffix>simd-128</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>simd-256</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>kernels</groups>
              <argLine>${test.jvm} -XX:MaxVectorSize=32</argLine>
              <reportNameSuffix>simd-256</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
