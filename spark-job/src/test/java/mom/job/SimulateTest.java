package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mom.job.testing.Demo;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateTest {
  @TempDir Path folder;

  @Test
  void drawsByTheModelsLawAndTheSeed() throws IOException {
    List<Object> command =
        List.of("simulate", "--model", Demo.write(folder), "--length", 20_000, "--series", 2);
    String out = Mom.run(command).expect(0).out();
    assertThat(out)
        .startsWith("id,time,symbol,state\ndemo-1,1,")
        .isEqualTo(Mom.run(command).out())
        .isNotEqualTo(Mom.run(command, "--seed", 1).out());
    List<Row> rows = Row.parse(out);
    assertThat(Row.texts(Row.where(rows, "id", "demo-1"), "symbol"))
        .isNotEqualTo(Row.texts(Row.where(rows, "id", "demo-2"), "symbol"));
    // The stationary distribution of p is 0.6, 0.4.
    assertThat(Row.where(rows, "state", "0").size() / 40_000.0).isCloseTo(0.6, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"log-return", "difference", "log-level", "level"})
  void valuesEncodeBackToTheirSymbols(String encoding) throws IOException {
    Published fit =
        Mom.write("fit", Prices.write(folder, 300, "a"), "--encode", encoding, "--restarts", 2);
    String out = Mom.run("simulate", "--model", fit, "--length", 2000).expect(0).out();
    Published applied =
        Mom.write(
            "apply",
            Files.writeString(folder.resolve("drawn.csv"), out),
            "--model",
            fit,
            "--value",
            "value");
    assertThat(Row.texts(Row.parse(out), "symbol"))
        .endsWith(Row.texts(applied.table("regimes"), "symbol").toArray(String[]::new));
    assertThat(applied.table("regimes")).hasSizeGreaterThan(1998);
  }
}
