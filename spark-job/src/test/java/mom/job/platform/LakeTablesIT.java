package mom.job.platform;

import static mom.job.platform.Installation.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Delta and Iceberg tables on Spark 4.1, each with deleted rows that its files still hold. */
class LakeTablesIT {
  @TempDir static Path folder;
  private static Installation site;
  private static List<String> settings;
  private static Published expected;

  @BeforeAll
  static void makeTables() throws Exception {
    site = new Installation(folder, "lake");
    settings =
        List.of(
            "spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
            "spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
            "spark.databricks.delta.snapshotPartitions=1",
            "spark.sql.catalog.lake=org.apache.iceberg.spark.SparkCatalog",
            "spark.sql.catalog.lake.type=hadoop",
            "spark.sql.catalog.lake.warehouse=" + folder.resolve("iceberg"));
    site.configure("spark-defaults.conf", String.join("\n", settings));
    site.sql(
        Prices.write(folder, 200, "a", "b", "gone"),
        settings,
        "create table delta.`%s/delta` using delta as select * from prices".formatted(folder),
        "delete from delta.`%s/delta` where id = 'gone'".formatted(folder),
        "create table lake.market.prices using iceberg as select * from prices",
        "delete from lake.market.prices where id = 'gone'",
        "insert overwrite directory '%s/plain' using parquet select * from prices where id != 'gone'"
            .formatted(folder));
    expected = Mom.write("fit", Prices.write(folder, 200, "a", "b"), QUICK);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--table delta.`%s/delta` --master local[2]",
        "--table lake.market.prices",
        "--input %s/plain"
      })
  void givesTheResultsOfTheRowsThatRemain(String source, @TempDir Path output) throws Exception {
    site.mom("fit", Mom.words(source.replace("%s", folder.toString())), "--output", output, QUICK)
        .run()
        .expect(0);
    assertThat(new Published(output).results()).isEqualTo(expected.results());
  }

  @ParameterizedTest
  @CsvSource({
    "delta, a Delta",
    "delta/*.parquet, a Delta",
    "iceberg, an Iceberg",
    "iceberg/market/prices, an Iceberg",
    "iceberg/market/prices/data, an Iceberg"
  })
  void refusesTheFilesOfATable(String input, String format) {
    assertThat(Mom.run("inspect", "--input", folder.resolve(input)).expect(2).err())
        .contains(format + " table", "--table");
  }

  @ParameterizedTest
  @CsvSource({"desk, delta, hive", "lake.desk, iceberg, in-memory"})
  void runsGoIntoTables(String database, String format, String metastore, @TempDir Path runs)
      throws Exception {
    List<String> all = new ArrayList<>(settings);
    all.add("spark.sql.catalogImplementation=" + metastore);
    all.add("spark.hadoop.javax.jdo.option.ConnectionURL=jdbc:derby:memory:metastore;create=true");
    OutputTables.check(site, all, database, format, runs);
  }
}
