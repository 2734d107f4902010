package mom.job.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mom.job.internal.spark.HadoopClient;
import mom.job.internal.storage.Storage;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Script;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsIT {
  private static final List<Object> QUICK = List.of("--restarts", 4, "--plan", "task");

  @TempDir static Path folder;
  private static MiniDFSCluster hdfs;
  private static String root;
  private static Storage storage;

  @BeforeAll
  static void startHdfs() throws Exception {
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("dfs").toFile()).build();
    hdfs.waitActive();
    root = hdfs.getURI().toString();
    storage = HadoopClient.storage(Map.of());
    Path prices = Prices.write(folder, 300, "a", "b", "c", "d");
    storage.writeText(root + "/prices.csv", Files.readString(prices));
    LocalSpark.session()
        .read()
        .option("header", true)
        .schema("id string, date date, close double, volume long, sector string")
        .csv(prices.toString())
        .repartition(3)
        .write()
        .partitionBy("id")
        .option("path", root + "/prices.parquet")
        .saveAsTable("hdfs_prices");
    Script.mom("fit", "--input", prices, "--output", folder.resolve("local"), QUICK)
        .run()
        .expect(0);
  }

  @AfterAll
  static void stopHdfs() {
    LocalSpark.session().sql("drop table if exists hdfs_prices");
    if (hdfs != null) {
      hdfs.shutdown();
    }
  }

  private static List<String> names(String path) throws IOException {
    return storage.list(root + path).stream().map(Storage.Entry::name).toList();
  }

  private static void assertSameAsLocal(String run, String... files) throws IOException {
    for (String file : files) {
      assertThat(storage.readText(root + run + "/" + file))
          .isEqualTo(Files.readString(folder.resolve("local/" + file)));
    }
  }

  @Test
  void executorsReadAndWriteParquet() throws Exception {
    Script.mom(
            "fit",
            "--input",
            root + "/prices.parquet",
            "--output",
            root + "/parquet/run",
            "--format",
            "parquet",
            "--master",
            "local-cluster[2,1,1024]",
            QUICK)
        .run()
        .expect(0);
    assertSameAsLocal("/parquet/run", "models.jsonl");
    assertThat(names("/parquet")).containsExactly("run");
    SparkSession spark = LocalSpark.session();
    var regimes = spark.read().parquet(root + "/parquet/run/regimes.parquet");
    assertThat(regimes.collectAsList())
        .hasSizeGreaterThan(1000)
        .containsExactlyInAnyOrderElementsOf(
            spark
                .read()
                .option("header", true)
                .schema(regimes.schema())
                .csv(folder + "/local/regimes.csv")
                .collectAsList());
  }

  @Test
  void aTableOverwritesARun() throws IOException {
    storage.writeText(
        root + "/table/run/run.json",
        "{\"format\": 1, \"product\": \"mom\", \"files\": [\"stale.csv\"]}");
    storage.writeText(root + "/table/run/stale.csv", "");
    Mom.run("fit", "--table", "hdfs_prices", "--output", root + "/table/run", "--overwrite", QUICK)
        .expect(0);
    assertSameAsLocal("/table/run", "models.jsonl", "regimes.csv");
    assertThat(names("/table")).containsExactly("run");
    assertThat(names("/table/run")).doesNotContain("stale.csv");
  }

  @Test
  void nightsRunOnAnEmbeddedSparkAndThroughSparkSubmit() throws Exception {
    List<Object> nightly =
        List.of(
            Script.ROOT.resolve("submit/nightly"),
            "--runs",
            root + "/nights",
            "--keep",
            1,
            "--input",
            root + "/prices.csv",
            QUICK);
    Script.Result first = Script.of(nightly, "--date", "2026-03-01").run().expect(0);
    assertThat(first.err().lines()).allMatch(line -> line.startsWith("mom: "));
    assertSameAsLocal("/nights/2026-03-01", "models.jsonl", "regimes.csv", "summary.csv");
    Script.of(nightly, "--date", "2026-03-02", "--master", "local[2]").run().expect(0);
    assertThat(names("/nights")).containsExactly(".nightly", "2026-03-02", "latest.txt");
    assertThat(names("/nights/2026-03-02")).contains("changes.csv");
    assertThat(storage.readText(root + "/nights/latest.txt")).isEqualTo("2026-03-02\n");
  }
}
