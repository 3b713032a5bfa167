<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>girderwatch</groupId>
    <artifactId>girderwatch-modules</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>girderwatch-records</artifactId>
  <name>Girderwatch records</name>
  <description>Loggers' files in, and tables out</description>

  <dependencies>
    <dependency>
      <groupId>girderwatch</groupId>
      <artifactId>girderwatch-firmware-bridge</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>girderwatch</groupId>
      <artifactId>girderwatch-fatigue</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>girderwatch</groupId>
      <artifactId>girderwatch-common</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.4.0</version>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
      <version>2.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.19.0</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <version>0.19.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi</artifactId>
      <version>5.5.1</version>
    </dependency>
    <!-- POI logs through Log4j's API, which would complain of having no provider. -->
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-to-slf4j</artifactId>
      <version>2.24.3</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
      <version>0.5.15</version>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>0.9.4</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Fuzzing of the readers; see docs/validation.md. -->
    <profile>
      <id>fuzz</id>
      <properties>
        <seconds>300</seconds>
      </properties>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.24.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.5.0</version>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>test</classpathScope>
              <workingDirectory>${project.build.directory}</workingDirectory>
            </configuration>
            <executions>
              <execution>
                <id>samples</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>-cp %classpath girderwatch.records.RecordFuzzTarget corpus</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>fuzz</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <commandlineArgs>-Xmx256m -Xss512k -XX:+UseSerialGC -cp %classpath com.code_intelligence.jazzer.Jazzer
                    --target_class=girderwatch.records.RecordFuzzTarget --instrumentation_includes=girderwatch.**:io.jhdf.**:us.hebi.**
                    --custom_hook_includes=girderwatch.** -max_total_time=${seconds} -timeout=20 -rss_limit_mb=1500 -max_len=30000 corpus</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
