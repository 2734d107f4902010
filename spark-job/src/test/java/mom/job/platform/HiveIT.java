package mom.job.platform;

import static mom.job.platform.Installation.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Script;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole Spark distribution, with a Hive metastore on embedded Derby. */
class HiveIT {
  @TempDir static Path folder;
  private static Installation site;
  private static String database;
  private static List<String> settings;
  private static Published expected;

  private static final String URL = "javax.jdo.option.ConnectionURL";

  @BeforeAll
  static void makeTable() throws Exception {
    site = new Installation(folder, "spark");
    database = "jdbc:derby:" + folder.resolve("metastore") + ";create=true";
    Path prices = Prices.write(folder, 200, "a", "b");
    settings =
        List.of("spark.sql.catalogImplementation=hive", "spark.hadoop." + URL + "=" + database);
    site.sql(
        prices,
        settings,
        "create database market",
        "create table market.prices stored as orc as select * from prices");
    expected = Mom.write("fit", prices, QUICK);
  }

  @BeforeEach
  void forgetTheMetastore() throws IOException {
    Files.deleteIfExists(site.sparkHome().resolve("conf/hive-site.xml"));
    site.configure("spark-defaults.conf", "");
  }

  @Test
  void hiveSiteIsAllThatANightFromTableToTablesNeeds(@TempDir Path output) throws Exception {
    site.configure("hive-site.xml", Installation.xml(Map.of(URL, database)));
    site.nightly("--runs", output, "--table=market.prices", "--output-table=market.night", QUICK)
        .run()
        .expect(0);
    assertThat(new Published(output.resolve("latest")).text("models.jsonl"))
        .isEqualTo(expected.text("models.jsonl"));
    assertThat(
            site.sql(
                    Prices.write(output, 1, "a"),
                    settings,
                    "select id, probability from market.night_summary"
                        + " join market.night_runs using (run) order by id")
                .lines())
        .containsExactly(
            "a " + expected.summary("a").number("probability"),
            "b " + expected.summary("b").number("probability"));
  }

  @Test
  void runsGoIntoPlainTables(@TempDir Path runs) throws Exception {
    OutputTables.check(site, settings, "plain", "parquet", runs);
  }

  @Test
  void plainSparkSubmitKeepsTheSitesDefaults(@TempDir Path output) throws Exception {
    site.configure("spark-defaults.conf", "spark.hadoop." + URL + " " + database);
    String options = "--properties-file conf/yarn.conf --load-spark-defaults";
    assertThat(Script.ROOT.resolve("docs/production.md")).content().contains(options);
    site.command(
            site.sparkHome().resolve("bin/spark-submit"),
            Mom.words("--master local[2] " + options + " --class mom.job.Main lib/mom.jar"),
            List.of("fit", "--table", "market.prices", "--output", output, QUICK))
        .in(site.home())
        .run()
        .expect(0);
    assertThat(new Published(output).results()).isEqualTo(expected.results());
  }

  @Test
  void noMetastoreIsCreatedWhereThereIsNone() throws Exception {
    assertThat(site.mom("inspect", "--table", "market.prices").run().expect(2).err())
        .contains("cannot be found");
    assertThat(folder.resolve("metastore_db")).doesNotExist();
  }
}
