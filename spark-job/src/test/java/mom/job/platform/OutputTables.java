package mom.job.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mom.job.testing.Prices;

/** What {@code --output-table} must do in every catalog, checked in one JVM. */
final class OutputTables {
  /**
   * Two runs, of which the second has more columns; a retry of the first with other series and a
   * table fewer; and a run into a table of the user's.
   */
  private static final String STEPS =
      """
      EVALUATE --input {ab} --output {runs}/1 --output-table {db}.mom --encode level
      EVALUATE --input {ab} --output {runs}/2 --output-table {db}.mom --observations gaussian
      EVALUATE --input {c} --output {runs}/1 --output-table {db}.mom --no-regimes
      select name, id from {db}.mom_summary left join {db}.mom_runs using (run) order by 1, 2
      select name, size(filtered), count(quantile_01) from {db}.mom_regimes \
      left join {db}.mom_runs using (run) group by 1, 2
      describe extended {db}.mom_summary
      create table {db}.mine_summary using {format} as select 'kept' as id
      EVALUATE --input {c} --output {runs}/3 --output-table {db}.mine
      select * from {db}.mine_summary""";

  private static final String EVALUATE =
      "mom evaluate --train 40 --restarts 1 --max-iterations 2 --no-report --overwrite";

  private OutputTables() {}

  static void check(
      Installation site, List<String> settings, String database, String format, Path folder)
      throws Exception {
    Path prices = Prices.write(folder, 50, "a", "b");
    List<String> steps = new ArrayList<>(List.of("create database if not exists " + database));
    STEPS
        .replace("EVALUATE", EVALUATE)
        .replace("{ab}", prices.toString())
        .replace("{c}", Prices.write(folder, 50, "c").toString())
        .replace("{runs}", folder.toString())
        .replace("{db}", database)
        .replace("{format}", format)
        .lines()
        .forEach(steps::add);
    assertThat(site.sql(prices, settings, steps.toArray(String[]::new)).lines())
        .startsWith("exit 0", "exit 0", "exit 0", "1 c", "2 a", "2 b", "2 2 18")
        .contains("Provider " + format)
        .endsWith("exit 2", "kept");
    assertThat(folder.resolve("3")).doesNotExist();
  }
}
