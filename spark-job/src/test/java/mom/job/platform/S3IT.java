package mom.job.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mom.job.platform.Installation.QUICK;
import static mom.job.platform.S3Server.BUCKET;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import mom.internal.json.Json;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.store.RunFiles;
import mom.job.testing.Folders;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Script;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** S3 through Hadoop's S3A, on a whole Spark distribution. */
class S3IT {
  @TempDir static Path folder;
  private static Installation site;
  private static S3Server s3;
  private static Path connector;
  private static Path prices;

  @BeforeAll
  static void startServer() throws Exception {
    site = new Installation(folder, "spark");
    s3 = new S3Server(site, folder);
    s3.createBucket();
    Path jars = Installation.fetched("s3a/jars");
    List<String> libraries = new ArrayList<>();
    for (String name : Folders.names(jars)) {
      if (name.startsWith("hadoop-aws")) {
        connector = jars.resolve(name);
      } else {
        libraries.add(jars.resolve(name).toString());
      }
    }
    // A JVM finds S3A only through this folder, so none can have it without these settings.
    site.configure("core-site.xml", Installation.xml(s3.clientSettings()));
    StringBuilder defaults =
        new StringBuilder(
            """
            spark.jars %s
            spark.driver.extraClassPath %2$s
            spark.executor.extraClassPath %2$s
            spark.executorEnv.AWS_EC2_METADATA_DISABLED true
            """
                .formatted(connector, String.join(":", libraries)));
    s3.clientSettings()
        .forEach((key, value) -> defaults.append("spark.hadoop." + key + " " + value + "\n"));
    site.configure("spark-defaults.conf", defaults.toString());
    prices = Prices.write(folder, 200, "a", "b", "c");
    s3.put("prices.csv", Files.readAllBytes(prices));
  }

  @AfterAll
  static void stopServer() throws IOException {
    if (s3 != null) {
      s3.close();
    }
  }

  /** Uploads a run with Parquet tables and one file that no later run has. */
  private static void uploadOldRun(String prefix) throws Exception {
    s3.put(
        prefix + "run.json",
        """
        {"format": 1, "product": "mom", "files": ["summary.csv", "old.parquet/0", "old.parquet/1"]}"""
            .getBytes(UTF_8));
    for (String file : List.of("summary.csv", "old.parquet/0", "old.parquet/1")) {
      s3.put(prefix + file, "old".getBytes(UTF_8));
    }
  }

  private static void assertHolds(String prefix, Published expected) throws Exception {
    assertThat(s3.files(prefix))
        .containsExactlyInAnyOrderElementsOf(Folders.names(expected.folder()));
    for (Map.Entry<String, String> file : expected.results().entrySet()) {
      assertThat(s3.text(prefix + file.getKey())).isEqualTo(file.getValue());
    }
  }

  @Test
  void executorsReadParquetAndOverwriteARun() throws Exception {
    Path parquet = folder.resolve("parquet");
    LocalSpark.session()
        .read()
        .option("header", true)
        .schema("id string, date date, close double, volume long, sector string")
        .csv(prices.toString())
        .write()
        .partitionBy("id")
        .parquet(parquet.toString());
    for (String file : RunFiles.listAll(new LocalStorage(), parquet.toString())) {
      s3.put("parquet/" + file, Files.readAllBytes(parquet.resolve(file)));
    }
    uploadOldRun("executors/run/");
    site.mom(
            List.of("fit", "--input", BUCKET + "parquet", "--output", BUCKET + "executors/run"),
            List.of("--overwrite", "--master", "local-cluster[1,2,1024]"),
            List.of("--conf", "spark.jars=" + connector, QUICK))
        .run()
        .expect(0);
    assertHolds("executors/run/", Mom.write("fit", prices, QUICK));
    assertThat(s3.files("executors/")).allMatch(file -> file.startsWith("run/"));
  }

  @Test
  void theNextRunCompletesAKilledPublication() throws Exception {
    uploadOldRun("killed/run/");
    Script fit =
        site.mom(
            List.of("fit", "--input", BUCKET + "prices.csv", "--output", BUCKET + "killed/run"),
            List.of("--format", "parquet", "--overwrite", QUICK));
    String copy = "PUT /bucket/killed/run/regimes.parquet/part-00000.snappy.parquet";
    s3.relay().withhold(copy::equals);
    try (Script.Running killed = fit.start()) {
      killed.await(
          "the publication",
          () ->
              s3.relay().requests().contains(copy)
                  && s3.files("killed/run/").contains("models.jsonl"));
    } finally {
      s3.relay().withhold(request -> false);
    }
    assertThat(s3.files("killed/run/")).doesNotContain("run.json", "summary.csv");
    // This spares the test the minute after which the lock would expire.
    for (String lease : s3.files("killed/.run.mom/lock/")) {
      s3.delete("killed/.run.mom/lock/" + lease);
    }
    Script.Result next =
        site.mom("fit", "--input", BUCKET + "prices.csv", "--output", BUCKET + "killed/run").run();
    assertThat(next.expect(2).err()).contains("already holds a run");
    List<String> whole = new ArrayList<>(List.of("run.json"));
    Json.parse(s3.text("killed/run/run.json"))
        .field("files")
        .items()
        .forEach(file -> whole.add(file.text()));
    assertThat(s3.files("killed/run/"))
        .containsExactlyInAnyOrderElementsOf(whole)
        .contains("regimes.parquet/part-00000.snappy.parquet");
    assertThat(s3.text("killed/run/models.jsonl"))
        .isEqualTo(Mom.write("fit", prices, QUICK).text("models.jsonl"));
  }

  @Test
  void theSecondNightStartsFromTheFirstAndRemovesIt() throws Exception {
    List<Object> options =
        List.of("--runs", BUCKET + "nights", "--keep", 1, "--input", BUCKET + "prices.csv", QUICK);
    site.nightly(options, "--date", "2026-03-01", "--to", Prices.day(150)).run().expect(0);
    site.nightly(options, "--date", "2026-03-02").run().expect(0);
    Published first = Mom.write("fit", prices, "--to", Prices.day(150), QUICK);
    assertHolds("nights/2026-03-02/", Mom.write("fit", prices, "--previous", first, QUICK));
    assertThat(s3.files("nights/2026-03-01")).isEmpty();
    assertThat(s3.text("nights/latest.txt")).isEqualTo("2026-03-02\n");
  }

  /** Fits sixteen series, and returns the requests, less those of the lock, which go by time. */
  private static List<String> requestsToFit(int length, String output) throws Exception {
    StringBuilder rows = new StringBuilder("id,value\n");
    Random random = new Random(1);
    for (int row = 0; row < 16 * length; row++) {
      rows.append("s").append(row / length).append(random.nextBoolean() ? ",up\n" : ",down\n");
    }
    Path input = Files.writeString(folder.resolve(output + ".csv"), rows);
    s3.relay().requests().clear();
    site.mom(
            List.of("fit", "--input", input, "--output", BUCKET + output + "/run"),
            Mom.words("--format parquet --threads 4 --restarts 1 --prior 1 --max-iterations 1"))
        .run()
        .expect(0);
    return s3.relay().requests().stream().filter(request -> !request.contains("lock")).toList();
  }

  @Test
  void filesFollowTheDataAndEachCostsAtMostSixRequests() throws Exception {
    List<String> few = requestsToFit(100, "small");
    List<String> many = requestsToFit(100_001, "large");
    assertThat(s3.files("small/run/regimes.parquet/")).hasSize(1);
    assertThat(s3.files("large/run/regimes.parquet/")).hasSize(16);
    assertThat(s3.files("large/run/forecast.parquet/")).hasSize(1);
    System.out.printf(
        "%d requests for %d files, %d for %d%n",
        few.size(), s3.files("small/").size(), many.size(), s3.files("large/").size());
    assertThat(many.size() - few.size()).isBetween(15, 15 * 6);
    // Each part is uploaded once and copied once.
    assertThat(many.stream().filter(request -> request.matches("PUT .*regimes.parquet/part.*")))
        .hasSize(2 * 16);
    assertThat(few).hasSizeLessThan(400);
  }
}
