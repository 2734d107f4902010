package mom.job.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import mom.internal.json.Json;
import mom.job.testing.Folders;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Script;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(
    value = OS.LINUX,
    disabledReason = "needs the loopback addresses 127.0.0.2 to 127.0.0.4")
class StandaloneIT {
  private static final List<String> SMALL =
      conf("spark.cores.max=2", "spark.executor.cores=1", "spark.ui.enabled=false");

  @TempDir static Path folder;
  private static Standalone cluster;
  private static Path prices;

  private static List<String> conf(String... settings) {
    return Stream.of(settings).flatMap(setting -> Stream.of("--conf", setting)).toList();
  }

  private static List<Object> fit(String output) {
    return List.of(
        "fit",
        "--input",
        prices,
        "--output",
        folder.resolve(output),
        "--plan",
        "reduce",
        "--restarts",
        4,
        "--max-iterations",
        8);
  }

  private static void assertSameBytes(String output) throws IOException {
    assertThat(new Published(folder.resolve(output)).results())
        .isEqualTo(new Published(folder.resolve("threads")).results());
  }

  @BeforeAll
  static void startCluster() throws Exception {
    prices = Prices.write(folder, 300, "a", "b", "c", "d", "e", "f", "g", "h");
    Script.mom(fit("threads")).run().expect(0);
    cluster = new Standalone(Files.createDirectory(folder.resolve("spark")));
    cluster.start();
  }

  @AfterAll
  static void stopCluster() throws IOException {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void retriesSpeculationAndALostExecutorChangeNoByteUnderKryoInClientMode() throws Exception {
    Path events = Files.createDirectory(folder.resolve("events"));
    cluster
        .submit(
            SMALL,
            conf(
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "spark.plugins=" + FaultInjector.class.getName(),
                FaultInjector.HALT_FILE + "=" + Files.createFile(folder.resolve("halt")),
                "spark.speculation=true",
                "spark.speculation.quantile=0.5",
                "spark.speculation.efficiency.enabled=false",
                "spark.eventLog.enabled=true",
                "spark.eventLog.compress=false",
                "spark.eventLog.dir=" + events),
            "--jars",
            pluginJar(FaultInjector.class),
            "--class",
            "mom.job.Main",
            Standalone.JAR,
            fit("faults"))
        .run()
        .expect(0);
    assertSameBytes("faults");
    String log = String.join("", Folders.texts(events).values());
    for (String sign :
        List.of(
            "injected fault",
            "ExecutorLostFailure",
            "\"Speculative\":true",
            "mom: writing tables")) {
      assertThat(log.contains(sign)).as("the event log shows " + sign).isTrue();
    }
  }

  @Test
  void roundsSpreadOverAWorkerThatJoinsLate() throws Exception {
    Path events = Files.createDirectory(folder.resolve("late-events"));
    Path waiting = folder.resolve("waiting");
    // As a connector would be added. The job's own jar must still reach the executors.
    List<String> settings =
        conf(
            "spark.jars=" + pluginJar(LateExecutor.class),
            "spark.plugins=" + LateExecutor.class.getName(),
            LateExecutor.WAITING + "=" + waiting,
            "spark.ui.enabled=false",
            "spark.eventLog.enabled=true",
            "spark.eventLog.compress=false",
            "spark.eventLog.dir=" + events);
    try (Script.Running fit =
        Script.mom(fit("late"), "--master", cluster.url(), settings).start()) {
      fit.await("the second round", () -> Files.exists(waiting));
      cluster.addWorker(LateExecutor.HOST);
      assertThat(fit.finish().expect(0).err())
          .contains("mom: Spark application app-", "the rounds now use 6 cores");
    }
    assertSameBytes("late");
    assertThat(tasksOfRound(2, events)).isLessThanOrEqualTo(4);
    assertThat(tasksOfRound(4, events)).isEqualTo(6);
  }

  @Test
  void anExecutorThatDynamicAllocationReleasesChangesNoByte() throws Exception {
    Path waiting = folder.resolve("waiting-for-release");
    String release = "removed due to idle timeout";
    List<String> settings =
        conf(
            "spark.jars=" + pluginJar(LateExecutor.class),
            "spark.plugins=" + LateExecutor.class.getName(),
            LateExecutor.WAITING + "=" + waiting,
            "spark.dynamicAllocation.enabled=true",
            "spark.dynamicAllocation.initialExecutors=2",
            "spark.dynamicAllocation.maxExecutors=2",
            // Shuffle tracking would keep any executor whose data the waiting job depends on.
            "spark.dynamicAllocation.shuffleTracking.enabled=false",
            // Spark allows that only with these two. No blocks are moved without a third.
            "spark.decommission.enabled=true",
            "spark.storage.decommission.shuffleBlocks.enabled=true",
            "spark.dynamicAllocation.cachedExecutorIdleTimeout=3s",
            "spark.dynamicAllocation.executorIdleTimeout=3s");
    try (Script.Running fit =
        Script.mom(fit("dynamic"), "--master", cluster.url(), SMALL, settings)
            .with("MOM_SPARK_LOG", "info")
            .start()) {
      // One task of the second round waits, so the other executor does the rest and falls idle.
      fit.await("the second round", () -> Files.exists(waiting));
      int before = fit.err().length();
      fit.await("a release", () -> fit.err().indexOf(release, before) >= 0);
      fit.await("the loss of its data", () -> fit.err().indexOf("Shuffle files lost", before) >= 0);
      Files.delete(waiting);
      // The shuffled series went with the executor, and are read again.
      fit.finish().expect(0);
    }
    assertSameBytes("dynamic");
    assertThat(new Published(folder.resolve("dynamic")).manifest().field("cores").integer())
        .isEqualTo(2);
  }

  private static int tasksOfRound(int round, Path events) throws IOException {
    return Folders.texts(events).values().stream()
        .flatMap(String::lines)
        .filter(line -> line.contains("StageSubmitted") && line.contains("round " + round + ":"))
        .map(line -> Json.parse(line).field("Stage Info").field("Number of Tasks").integer())
        .findFirst()
        .orElseThrow();
  }

  private static Path pluginJar(Class<?> plugin) {
    Path jar = folder.resolve(plugin.getSimpleName() + ".jar");
    String classes = plugin.getProtectionDomain().getCodeSource().getLocation().getPath();
    String file = plugin.getName().replace('.', '/') + ".class";
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes, file);
    return jar;
  }

  @Test
  void plainSparkSubmitWorksInClusterMode() throws Exception {
    cluster
        .submit(
            SMALL,
            "--deploy-mode",
            "cluster",
            "--class",
            "mom.job.Main",
            Standalone.JAR,
            fit("cluster"))
        .run()
        .expect(0);
    assertSameBytes("cluster");
  }

  @Test
  void theLauncherBringsBackTheExitCodeOfADriverOnTheCluster() throws Exception {
    Path bad =
        Files.writeString(
            folder.resolve("bad.csv"), "id,date,close\nzero,2020-01-01,1\nzero,2020-01-02,0\n");
    Path config =
        Files.writeString(
            folder.resolve("cluster.properties"),
            "master=" + cluster.url() + "\ndeploy-mode=cluster\n");
    Script.Result result =
        Script.mom(fit("partly"), "--input", bad, "--config", config, SMALL).run().expect(3);
    assertThat(result.err()).contains("failed", "spark: Driver successfully submitted as driver-");
    assertThat(folder.resolve("partly/summary.csv")).content().contains("zero,");
    assertThat(Folders.names(folder)).noneMatch(name -> name.startsWith(".partly"));
  }
}
