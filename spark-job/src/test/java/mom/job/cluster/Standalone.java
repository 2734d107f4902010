package mom.job.cluster;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mom.job.testing.Script;

/**
 * A standalone master and two workers on loopback. Each worker has an address of its own, since
 * Spark speculates only on another host.
 */
final class Standalone implements AutoCloseable {
  private static final Path PRODUCTS =
      Path.of("3.5".equals(System.getenv("MOM_SPARK")) ? "target/spark-3.5" : "target")
          .toAbsolutePath();
  static final Path JAR = PRODUCTS.resolve("mom.jar");

  private final Path home;
  private final String url;
  private final List<Script.Running> daemons = new ArrayList<>();

  Standalone(Path home) throws IOException {
    this.home = home;
    Files.createSymbolicLink(home.resolve("jars"), PRODUCTS.resolve("spark/jars"));
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      url = "spark://127.0.0.1:" + free.getLocalPort();
    }
  }

  void start() throws Exception {
    daemon(
        "127.0.0.1",
        "I have been elected leader",
        "master.Master",
        "--port",
        url.replaceFirst(".*:", ""));
    addWorker("127.0.0.2");
    addWorker("127.0.0.3");
  }

  /** Starts a worker with two cores. */
  void addWorker(String host) throws Exception {
    daemon(
        host,
        "Successfully registered",
        "worker.Worker",
        "--cores",
        2,
        "--memory",
        "4g",
        "--work-dir",
        home.resolve(host),
        url);
  }

  private void daemon(String host, String ready, String name, Object... arguments)
      throws Exception {
    Script.Running daemon =
        java(
                "-Dspark.master.rest.enabled=false",
                "org.apache.spark.deploy." + name,
                "--host",
                host,
                "--webui-port",
                0,
                List.of(arguments))
            .with("SPARK_LOCAL_IP", host)
            .with("MOM_SPARK_LOG", "info")
            .start();
    daemons.add(daemon);
    daemon.await(ready, () -> daemon.err().contains(ready));
  }

  String url() {
    return url;
  }

  /** Spark's own spark-submit, without the launcher. */
  Script submit(Object... arguments) {
    return java(
        "org.apache.spark.deploy.SparkSubmit",
        "--master",
        url,
        "--properties-file",
        Script.ROOT.resolve("conf/standalone.conf"),
        List.of(arguments));
  }

  private Script java(Object... arguments) {
    // This JVM's options open the modules that bin/spark-class would.
    List<String> opens =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(option -> option.startsWith("--add-"))
            .toList();
    return Script.of(
            Path.of(System.getProperty("java.home"), "bin/java"),
            opens,
            "-cp",
            home + "/jars/*",
            List.of(arguments))
        .in(home)
        .with("SPARK_HOME", home)
        .with("SPARK_SCALA_VERSION", scala.util.Properties.versionNumberString().substring(0, 4));
  }

  @Override
  public void close() throws IOException {
    for (Script.Running daemon : daemons) {
      daemon.close();
    }
  }
}
