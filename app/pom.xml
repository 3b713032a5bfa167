<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>girderwatch</groupId>
    <artifactId>girderwatch-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>girderwatch-modules</artifactId>
  <packaging>pom</packaging>
  <name>Girderwatch modules</name>

  <!-- Each uses only those before it. -->
  <modules>
    <module>fatigue</module>
    <module>common</module>
    <module>records</module>
    <module>gateway</module>
    <module>study</module>
    <module>fleet</module>
    <module>cli</module>
  </modules>

  <build>
    <plugins>
      <!-- A module's test helpers serve the tests of the modules after it. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The jars of test helpers exist only when tests are compiled. -->
    <profile>
      <id>test-helpers</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>girderwatch</groupId>
          <artifactId>girderwatch-firmware-bridge</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <!-- Mutation testing of the package that -Dmutate names, such as fatigue.sn. -->
    <profile>
      <id>mutation</id>
      <properties>
        <mutate>fatigue.sn</mutate>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.20.4</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <targetClasses>
                <param>girderwatch.${mutate}.*</param>
              </targetClasses>
              <targetTests>
                <param>girderwatch.${mutate}.*</param>
              </targetTests>
              <failWhenNoMutations>false</failWhenNoMutations>
              <jvmArgs>
                <arg>-Xmx400m</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-Djqwik.database=</arg>
              </jvmArgs>
            </configuration>
            <executions>
              <execution>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
