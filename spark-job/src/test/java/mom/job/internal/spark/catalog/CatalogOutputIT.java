package mom.job.internal.spark.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.LocalStorage;
import mom.job.testing.Folders;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plain Parquet tables in a catalog in memory. The tests of platforms have the lasting ones. */
class CatalogOutputIT {
  private static final List<String> QUICK =
      Mom.words("--restarts 1 --prior 1 --max-iterations 2 --no-report --overwrite");

  @TempDir Path folder;
  private CatalogOutput catalog;

  private static List<String> sql(String statement) {
    return LocalSpark.session().sql(statement).collectAsList().stream()
        .map((Row row) -> row.mkString(" "))
        .toList();
  }

  @BeforeEach
  void makeDatabase() {
    sql("create database desk location '" + folder.resolve("desk") + "'");
    catalog = new CatalogOutput(LocalSpark.engine(), "desk.mom");
  }

  @AfterEach
  void dropDatabase() {
    sql("drop database desk cascade");
  }

  /** Publishes a run, and keeps only some of its tables, since each takes time to load. */
  private String run(String name, Path input, String options, String... tables) throws IOException {
    Path output = folder.resolve(name);
    Mom.run(Mom.words(options), "--input", input, "--output", output, "--format=parquet", QUICK)
        .expect(0);
    for (String file : Folders.names(output)) {
      if (file.endsWith(".parquet")) {
        String kind = file.replace(".parquet", "");
        assertThat(CatalogOutput.KINDS).contains(kind);
        if (!List.of(tables).contains(kind)) {
          new LocalStorage().delete(output.resolve(file).toString());
        }
      }
    }
    return output.toString();
  }

  @Test
  void aRetryReplacesItsOwnRowsAndNoOthers() throws IOException {
    Path prices = Prices.write(folder, 30, "a", "b");
    catalog.prepare();
    String name = "it's [1]*";
    String first =
        catalog.load(run("x/" + name, prices, "fit --states 1..2", "summary", "selection"));
    String other = catalog.load(run("y/" + name, prices, "fit --states 3", "summary", "regimes"));
    Path fewer = Prices.write(folder, 20, "a");
    assertThat(catalog.load(run("x/" + name, fewer, "evaluate --train 15", "summary", "regimes")))
        .isEqualTo(first)
        .isNotEqualTo(other);
    assertThat(
            sql(
                "select command, id, last_time, fits from desk.mom_summary join desk.mom_runs"
                    + " using (run) order by 1, 2"))
        .containsExactly(
            "evaluate a 2020-01-20 1", "fit a 2020-01-30 null", "fit b 2020-01-30 null");
    assertThat(
            sql(
                "select run, size(filtered), count(*), count(smoothed) from desk.mom_regimes"
                    + " group by 1, 2 order by 2"))
        .containsExactly(first + " 2 4 0", other + " 3 58 58");
    assertThat(sql("select * from desk.mom_selection")).isEmpty();
    assertThat(sql("select distinct name from desk.mom_runs")).containsExactly(name);
    assertThat(sql("select filtered[1] from desk.mom_regimes where run = '%s'".formatted(other)))
        .containsExactlyInAnyOrderElementsOf(
            LocalSpark.session()
                .read()
                .parquet(folder + "/y/*/regimes.parquet")
                .select("filtered_1")
                .collectAsList()
                .stream()
                .map(Row::mkString)
                .toList());
  }

  @Test
  void aLoadThatStopsHalfWayIsNotAmongTheRuns() throws IOException {
    String run = run("run", Prices.write(folder, 30, "a"), "fit", "states", "summary");
    catalog.prepare();
    catalog.load(run);
    Path steps = Files.writeString(folder.resolve("steps.csv"), "step,close\n1,5\n2,6\n3,4\n4,7\n");
    String counted = run("counted", steps, "fit --bins 2", "summary");
    assertThatThrownBy(() -> catalog.load(counted))
        .hasMessageContaining("last_time as date, but this run has bigint");
    assertThat(sql("select name from desk.mom_runs")).containsExactly("run");

    Path table = folder.resolve("desk/mom_summary");
    new LocalStorage().delete(table.toString());
    Files.createFile(table);
    assertThatThrownBy(() -> catalog.load(run)).hasMessageContaining("mom_summary");
    assertThat(sql("select name from desk.mom_runs")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "desk.mine | was not made by mom",
        "nowhere.mom | cannot make",
        "desk.x_runs; drop table mine_risk; -- | cannot make",
        "desk.`x`` (a int) --` | cannot make",
        "desk..mom | is not a name",
        "desk.${env:HOME} | is not a name"
      })
  void refusesBeforeAnythingIsMade(String prefix, String cause) {
    sql("create table desk.mine_risk (id string) using parquet");
    assertThatThrownBy(() -> new CatalogOutput(LocalSpark.engine(), prefix).prepare())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
    assertThat(sql("show tables in desk")).filteredOn(row -> row.startsWith("desk")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"--format=parquet, found no metastore", "--format=csv, leave out --format csv"})
  void theCommandRefusesWhatCannotWork(String format, String cause) throws IOException {
    Path run = folder.resolve("run");
    Path prices = Prices.write(folder, 30, "a");
    assertThat(
            Mom.run("fit", "--input", prices, "--output", run, "--output-table=desk.mom", format)
                .expect(2)
                .err())
        .contains(cause);
    assertThat(run).doesNotExist();
  }
}
