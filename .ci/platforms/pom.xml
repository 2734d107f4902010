<?xml version="1.0" encoding="UTF-8"?>
<!-- Each profile is one folder of jars that the script "fetch" makes. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>mom</groupId>
  <artifactId>mom-platforms</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <profiles>
    <!-- A server that speaks S3 and keeps its objects in memory. -->
    <profile>
      <id>s3-server</id>
      <dependencies>
        <dependency>
          <groupId>org.gaul</groupId>
          <artifactId>s3proxy</artifactId>
          <version>2.6.0</version>
        </dependency>
      </dependencies>
    </profile>
    <!-- Hadoop's connector for S3, in the version of the distribution's Hadoop. -->
    <profile>
      <id>s3a</id>
      <dependencies>
        <dependency>
          <groupId>org.apache.hadoop</groupId>
          <artifactId>hadoop-aws</artifactId>
          <version>3.5.0</version>
        </dependency>
      </dependencies>
    </profile>
    <!-- What YARN's resource manager needs besides the jars of the tests. -->
    <profile>
      <id>yarn</id>
      <dependencies>
        <dependency>
          <groupId>org.bouncycastle</groupId>
          <artifactId>bcpkix-jdk18on</artifactId>
          <version>1.82</version>
        </dependency>
      </dependencies>
    </profile>
    <!-- Delta and Iceberg, and the newest Spark that both support, with a metastore. -->
    <profile>
      <id>lake</id>
      <dependencies>
        <dependency>
          <groupId>org.scala-lang</groupId>
          <artifactId>scala-library</artifactId>
          <version>2.13.18</version>
        </dependency>
        <dependency>
          <groupId>org.apache.spark</groupId>
          <artifactId>spark-hive_2.13</artifactId>
          <version>4.1.4</version>
        </dependency>
        <dependency>
          <groupId>io.delta</groupId>
          <artifactId>delta-spark_4.1_2.13</artifactId>
          <version>4.4.1</version>
        </dependency>
        <dependency>
          <groupId>org.apache.iceberg</groupId>
          <artifactId>iceberg-spark-runtime-4.1_2.13</artifactId>
          <version>1.12.0</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
