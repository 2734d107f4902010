package mom.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every command with every kind of model. */
class FamilyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''                                | ''",
        "--encode log-level --bins 8       | ''",
        "--encode difference --states 3    | ''",
        "--states 1..3                     | ''",
        "--observations independent        | ''",
        "--order 2 --bins 3                | ''",
        "--order 3 --bins 2 --condition-on 2 | ''",
        "--prior 0 --freeze mu             | ''",
        "--bins 3,2 --encode log-return,level | --value close --value volume",
        "--bins 3                          | --value close --value sector",
        "''                                | --pool",
        "--bins-per-series                 | --pool-by sector",
        "''                                | --missing marginalize"
      })
  void commandsAgreeWithEachOther(String modelOptions, String columnOptions) throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(260, "a1", "a2", "b1"));
    for (int gap : new int[] {0, 30, 31, 300, 519}) {
      lines.set(gap, Prices.withClose(lines.get(gap), ""));
    }
    Path input = Prices.write(folder, lines);
    List<String> columns = Mom.words(columnOptions);
    List<Object> options = List.of(Mom.words(modelOptions), columns, "--restarts", 4);
    Published fit = Mom.write("fit", input, options);
    assertThat(String.join("", fit.results().values())).doesNotContain("NaN");

    Published applied = Mom.write("apply", input, "--model", fit, columns);
    for (String file : List.of("regimes.csv", "forecast.csv", "models.jsonl")) {
      assertThat(applied.text(file)).as(file).isEqualTo(fit.text(file));
    }

    Map<String, Row> tracked =
        Row.parse(Mom.reading(Prices.csv(lines), "track", "--model", fit, columns).expect(0).out())
            .stream()
            .collect(Collectors.toMap(row -> row.text("id") + row.text("time"), row -> row));
    assertThat(tracked).hasSize(lines.size());
    for (Row row : fit.table("regimes")) {
      assertThat(row.cells())
          .containsAllEntriesOf(tracked.get(row.text("id") + row.text("time")).without("next_"));
    }

    assertThat(Row.parse(Mom.run("simulate", "--model", fit, "--length", 20).expect(0).out()))
        .hasSize(20 * fit.models().size());
    assertThat(
            Mom.write("evaluate", input, options, "--train", 150, "--refit-every", 60)
                .table("evaluation"))
        .hasSize(12);
    Published warm = Mom.write("fit", input, options, "--previous", fit);
    assertThat(warm.count("warm_started")).isEqualTo(fit.models().size());
    assertThat(
            Mom.write("fit", input, columns, "--init", fit, "--max-iterations", 0, "--tolerance", 0)
                .text("regimes.csv"))
        .isEqualTo(fit.text("regimes.csv"));
  }
}
