package mom.job.platform;

import static mom.job.platform.Installation.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Set;
import mom.job.internal.spark.HadoopClient;
import mom.job.internal.storage.Storage;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Script;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** YARN and HDFS, of which the site tells only through {@code spark-env.sh}. */
class YarnIT {
  private static final String APPLICATION = "application_\\d+_\\d+";

  @TempDir static Path folder;
  private static Installation site;
  private static Script.Running cluster;
  private static String hdfs;
  private static Storage storage;
  private static Path prices;

  @BeforeAll
  static void startCluster() throws Exception {
    site = new Installation(folder, "spark");
    Path hadoop = Files.createDirectory(folder.resolve("hadoop"));
    cluster = site.startCluster(hadoop);
    cluster.await(
        "the cluster", () -> cluster.err().matches("(?s).*" + MiniCluster.READY + ".*\n"));
    hdfs = cluster.err().replaceFirst("(?s).*" + MiniCluster.READY + " at (\\S+).*", "$1");
    // Sites' files use unset variables, print, and run commands that fail.
    site.configure(
        "spark-env.sh", "jar=$UNSET\necho hello\nfalse\nHADOOP_CONF_DIR=" + hadoop.resolve("conf"));
    storage = HadoopClient.storage(Map.of());
    prices = Prices.write(folder, 200, "a", "b", "c");
    storage.writeText(hdfs + "/prices/all.csv", Files.readString(prices));
  }

  @AfterAll
  static void stopCluster() throws IOException {
    if (cluster != null) {
      cluster.close();
    }
  }

  private static void assertHolds(String run, Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      assertThat(storage.readText(hdfs + run + "/" + file.getKey())).isEqualTo(file.getValue());
    }
  }

  @Test
  void theAirflowExampleRunsANightInClientMode() throws Exception {
    String day = Prices.day(150);
    String command =
        Airflow.commandOfTheExample(site, day).replace("/opt/mom", site.home().toString());
    assertThat(site.command("bash", "-c", command).run().expect(0).err())
        .containsPattern("mom: Spark application " + APPLICATION);
    assertThat(storage.readText(hdfs + "/regimes/latest.txt")).isEqualTo(day + "\n");
    assertHolds("/regimes/" + day, Mom.write("fit", prices, "--to", day).results());
  }

  @Test
  void aNightInClusterModeReachesAStoreThatOnlyYarnConfNames() throws Exception {
    Files.writeString(
        site.home().resolve("conf/yarn.conf"),
        "spark.hadoop.fs.viewfs.mounttable.site.link./data " + hdfs + "/mounted\n",
        StandardOpenOption.APPEND);
    String bad = "zero,2020-01-01,1,1,z\nzero,2020-01-02,0,1,z\n";
    storage.writeText(hdfs + "/mounted/prices.csv", Files.readString(prices) + bad);
    Script.Result result =
        site.nightly(
                Mom.words("--runs viewfs://site/data/runs --input viewfs://site/data/prices.csv"),
                Mom.words("--date 2026-03-01 --master yarn --deploy-mode cluster"),
                QUICK)
            .run()
            .expect(3);
    assertThat(result.err())
        .containsPattern("spark: Submitted application " + APPLICATION)
        .contains("3 series ok, 1 failed");
    Map<String, String> expected = Mom.write("fit", prices, QUICK).results();
    expected.keySet().retainAll(Set.of("models.jsonl", "regimes.csv"));
    assertHolds("/mounted/runs/2026-03-01", expected);
    assertThat(storage.names(hdfs + "/mounted/runs"))
        .containsExactly(".nightly", "2026-03-01", "latest.txt");
  }

  @Test
  void withoutAMasterAPlainPathStaysLocal() throws Exception {
    Script fit = site.mom("fit", "--input", "hdfs:///prices", "--output", "here", QUICK);
    assertThat(fit.run().expect(0).out()).isEmpty();
    assertThat(new Published(folder.resolve("here")).results())
        .isEqualTo(Mom.write("fit", prices, QUICK).results());
  }
}
