package mom.job.platform;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import mom.job.testing.Folders;
import mom.job.testing.Prices;
import mom.job.testing.Script;

/**
 * The unpacked archive beside a Spark installation, as a site has them. Its commands run in an
 * environment of their own, so that no setting of the developer's can lead them off this machine.
 */
final class Installation {
  /** Options for a fit that is over quickly. */
  static final List<Object> QUICK = List.of("--restarts", 2, "--prior", 1, "--max-iterations", 5);

  private final Path folder;

  /** Takes a folder to work in, and the name of a Spark among the fetched platforms. */
  Installation(Path folder, String spark) throws Exception {
    this.folder = folder;
    Files.createDirectories(sparkHome().resolve("conf"));
    for (String part : List.of("bin", "jars")) {
      if (Files.exists(fetched(spark).resolve(part))) {
        Files.createSymbolicLink(sparkHome().resolve(part), fetched(spark).resolve(part));
      }
    }
    Path target = Script.ROOT.resolve("target");
    Optional<String> archive =
        (Files.isDirectory(target) ? Folders.names(target) : List.<String>of())
            .stream()
                .filter(name -> name.matches("mom-[\\d.]+\\.tar\\.gz"))
                .max(Comparator.naturalOrder());
    assumeTrue(archive.isPresent(), "there is no archive; mvn package makes it");
    Files.createDirectory(home());
    Script.of("tar", "-xzf", target.resolve(archive.get()), "-C", home(), "--strip-components=1")
        .run()
        .expect(0);
  }

  /** A folder that {@code .ci/platforms/fetch} made. The test is skipped without it. */
  static Path fetched(String name) {
    String platforms = System.getenv("MOM_PLATFORMS");
    assumeTrue(platforms != null, "MOM_PLATFORMS is not set; see .ci/platforms/fetch");
    assumeTrue(!"3.5".equals(System.getenv("MOM_SPARK")), "the platforms are those of Spark 4");
    return Path.of(platforms, name).toAbsolutePath();
  }

  Path home() {
    return folder.resolve("mom");
  }

  Path sparkHome() {
    return folder.resolve("spark");
  }

  /** Writes a file into Spark's folder {@code conf}. */
  void configure(String name, String text) throws IOException {
    Files.writeString(sparkHome().resolve("conf").resolve(name), text);
  }

  /** Hadoop's form of settings. */
  static String xml(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(
            setting ->
                "<property><name>%s</name><value>%s</value></property>"
                    .formatted(setting.getKey(), setting.getValue()))
        .collect(Collectors.joining("\n", "<configuration>\n", "\n</configuration>\n"));
  }

  /** Runs a program. Variables such as {@code NAME=value} may come before it. */
  Script command(Object... words) {
    return Script.of(
            "env",
            "-i",
            "PATH=" + System.getenv("PATH"),
            "HOME=" + folder,
            "LC_ALL=C.UTF-8",
            "JAVA_HOME=" + System.getProperty("java.home"),
            "JAVA_TOOL_OPTIONS=" + Script.QUICK_COMPILER,
            "SPARK_HOME=" + sparkHome(),
            "SPARK_LOCAL_IP=127.0.0.1",
            "SPARK_LOCAL_HOSTNAME=localhost",
            "AWS_EC2_METADATA_DISABLED=true",
            List.of(words))
        .in(folder);
  }

  Script mom(Object... arguments) {
    return command(home().resolve("submit/mom"), List.of(arguments));
  }

  Script nightly(Object... arguments) {
    return command(home().resolve("submit/nightly"), List.of(arguments));
  }

  /** A JVM with the modules opened that Spark and Hadoop need. */
  Script java(Object... arguments) {
    return command(
        "LOG4J_CONFIGURATION_FILE=" + home().resolve("conf/log4j2.properties"),
        Path.of(System.getProperty("java.home"), "bin/java"),
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(option -> option.startsWith("--add-opens"))
            .toList(),
        List.of(arguments));
  }

  /**
   * Runs {@link SqlRunner} on this Spark, with a view {@code prices} of a file of {@link Prices}.
   */
  String sql(Path prices, List<String> settings, String... statements) throws Exception {
    Script.Result result =
        java(
                "-cp",
                String.join(
                    ":",
                    SqlRunner.class.getProtectionDomain().getCodeSource().getLocation().getPath(),
                    home() + "/lib/mom.jar",
                    sparkHome() + "/jars/*",
                    sparkHome() + "/conf"),
                settings.stream().map(setting -> "-D" + setting).toList(),
                SqlRunner.class.getName(),
                prices,
                List.of(statements))
            .run();
    return result.expect(0).out();
  }

  /** Starts a {@link MiniCluster} with these arguments. */
  Script.Running startCluster(Object... arguments) throws IOException {
    configure(
        "spark-defaults.conf",
        """
        spark.yarn.jars local:%s/jars/*
        spark.executor.instances 1
        spark.executor.cores 2
        spark.ui.enabled false
        """
            .formatted(sparkHome()));
    String classes = System.getProperty("java.class.path") + ":" + fetched("yarn/jars/*");
    return java("-cp", classes, MiniCluster.class.getName(), List.of(arguments)).start();
  }
}
