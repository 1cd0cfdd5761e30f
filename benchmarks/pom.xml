<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hashdl</groupId>
    <artifactId>hashdl-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>benchmarks</artifactId>

  <properties>
    <!-- For all pairs and the workload: a CSV file with the columns source, target and timestamp. -->
    <graph />
    <!-- For the workload: the folder with the CSV files of air-routes. -->
    <air />
    <!-- A regular expression for the names of the workload's queries to run. -->
    <queries />
    <!-- A factor on the data of workload, server and oneshot. -->
    <size>1</size>
    <!-- Some of: workload, server, oneshot, chains, shapes, pairs, plain, build, load, scale, editor. -->
    <only />
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hashdl</groupId>
      <artifactId>core-eval</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>com.kuzudb</groupId>
      <artifactId>kuzu</artifactId>
      <version>0.11.2</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- DuckDB is a large download, and is needed only to run the comparison. -->
    <profile>
      <id>benchmarks</id>
      <dependencies>
        <dependency>
          <groupId>org.duckdb</groupId>
          <artifactId>duckdb_jdbc</artifactId>
          <version>2.0.0.1</version>
          <scope>runtime</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${session.executionRootDirectory}</workingDirectory>
                  <arguments>
                    <argument>-Xmx2g</argument>
                    <argument>-XX:MaxInlineLevel=6</argument>
                    <argument>-XX:FreqInlineSize=100</argument>
                    <argument>-XX:InlineSmallCode=600</argument>
                    <argument>-Dgraph=${graph}</argument>
                    <argument>-Dair=${air}</argument>
                    <argument>-Dqueries=${queries}</argument>
                    <argument>-Dsize=${size}</argument>
                    <argument>-Donly=${only}</argument>
                    <argument>-classpath</argument>
                    <classpath />
                    <argument>org.hashdl.benchmarks.Benchmarks</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
