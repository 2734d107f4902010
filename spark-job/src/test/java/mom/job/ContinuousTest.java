package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.model.Model;
import mom.model.ModelJson;
import mom.model.RegimeModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The continuous family through every command. */
class ContinuousTest {
  @TempDir Path folder;

  private static RegimeModel first(Published run) throws IOException {
    return ModelJson.readAny(new java.io.StringReader(run.text("models.jsonl"))).get(0);
  }

  private static double[] parameter(Published run, String name) {
    return Row.numbers(Row.where(run.table("parameters"), "parameter", name), "estimate");
  }

  @Test
  void theParametersAloneRebuildTheFilterAndTheNextStep() throws IOException {
    List<String> lines = Prices.lines(400, "a");
    Published run =
        Mom.write(
            "fit", Prices.write(folder, lines), "--observations", "gaussian", "--standard-errors");
    double[] p = parameter(run, "p");
    double[] intercept = parameter(run, "intercept");
    double[] ar = parameter(run, "ar1");
    double[] scale = parameter(run, "scale");
    assertThat(scale).containsExactly(new double[] {Prices.CALM, Prices.VOLATILE}, within(0.003));
    double[] y = Prices.logReturns(lines);
    double[] filtered = parameter(run, "mu");
    List<Row> rows = run.table("regimes");
    assertThat(rows).hasSize(398);
    for (int t = 1; t < y.length; t++) {
      double[] joint = new double[2];
      for (int x = 0; x < 2; x++) {
        double z = (y[t] - intercept[x] - ar[x] * y[t - 1]) / scale[x];
        joint[x] =
            (filtered[0] * p[x] + filtered[1] * p[2 + x])
                * Math.exp(-z * z / 2)
                / scale[x]
                / Math.sqrt(2 * Math.PI);
      }
      filtered = new double[] {joint[0] / (joint[0] + joint[1]), joint[1] / (joint[0] + joint[1])};
      assertThat(rows.get(t - 1).number("log_score"))
          .isCloseTo(Math.log(joint[0] + joint[1]), within(1e-9));
      assertThat(rows.get(t - 1).text("symbol")).isEmpty();
    }
    double calm = filtered[0] * p[0] + filtered[1] * p[2];
    double last = y[y.length - 1];
    assertThat(run.table("risk"))
        .hasSize(5)
        .first()
        .satisfies(
            next ->
                assertThat(next.number("mean"))
                    .isCloseTo(
                        calm * (intercept[0] + ar[0] * last)
                            + (1 - calm) * (intercept[1] + ar[1] * last),
                        within(1e-12)));
    assertThat(Row.where(run.table("parameters"), "parameter", "scale"))
        .allSatisfy(
            row ->
                assertThat(row.number("estimate"))
                    .isStrictlyBetween(row.number("lower"), row.number("upper")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--observations student-t --covariate volume --shared ar --standard-errors",
        "--observations volatility --pool --bins-per-series",
        "--observations gaussian --order 0 --value close --value volume --encode log-return,log-level --pool-by sector --states 1..3 --select holdout"
      })
  void theBytesDependOnNeitherPlanNorThreadsAndApplyAndTrackAgree(String options)
      throws IOException {
    List<String> lines = Prices.lines(4500, "a1", "a2", "b1");
    Path csv = Prices.write(folder, lines);
    List<Object> fit = List.of(Mom.words(options), "--restarts", 2, "--no-report");
    Published run = Mom.write("fit", csv, fit, "--plan", "task", "--threads", 1);
    assertThat(Mom.write("fit", csv, fit, "--plan", "reduce", "--threads", 3).results())
        .isEqualTo(run.results());
    List<String> columns =
        Mom.words(options.contains("--value") ? "--value close --value volume" : "");
    Published applied = Mom.write("apply", csv, "--model", run, columns, "--no-report");
    assertThat(applied.text("regimes.csv") + applied.text("risk.csv"))
        .isEqualTo(run.text("regimes.csv") + run.text("risk.csv"));
    List<Row> tracked =
        Row.parse(
            Mom.reading(Prices.csv(lines.subList(0, 200)), "track", "--model", run, columns)
                .expect(0)
                .out());
    Row last = Row.where(run.table("regimes", "a1"), "time", Prices.day(199)).get(0);
    assertThat(last.cells()).containsAllEntriesOf(tracked.get(199).without("next_"));
  }

  @Test
  void covariatesThatCameFromAStartCountAsIfNamed() throws IOException {
    Path input = Prices.write(folder, 400, "a");
    Published start =
        Mom.write("fit", input, Mom.words("--observations gaussian --covariate volume"));
    Published taken = Mom.write("fit", input, "--init", start);
    Published next = Mom.write("fit", input, "--previous", taken);
    assertThat(next.count("warm_started")).isEqualTo(1);
    assertThat(parameter(next, "covariate:volume")).hasSize(2);
    assertThat(
            Mom.write("fit", input, "--previous", next, "--observations", "gaussian")
                .count("warm_started"))
        .isEqualTo(1);
  }

  @Test
  void aNightGoesOnFromThePreviousOneWithItsKindAndCovariates() throws IOException {
    Published before =
        Mom.write(
            "fit",
            Prices.write(folder, 400, "a"),
            Mom.words("--observations student-t --covariate volume --order 0"));
    Path longer = Prices.write(folder, 420, "a", "b");
    Published after = Mom.write("fit", longer, "--previous", before);
    assertThat(Stream.of("warm_started", "new", "model_changed").map(after::count))
        .containsExactly(1L, 1L, 0L);
    assertThat(parameter(after, "covariate:volume")).hasSize(4);
    assertThat(first(Mom.write("fit", longer, "--previous", after, "--observations", "markov")))
        .isInstanceOf(Model.class);
    Published binned = Mom.write("fit", longer, "--bins", 3, "--states", 3);
    assertThat(
            first(Mom.write("fit", longer, "--previous", binned, "--observations", "volatility"))
                .states())
        .isEqualTo(12);
  }

  @Test
  void givenStartsKeepTheirNumbers() throws IOException {
    Path csv = Prices.write(folder, 400, "a");
    Path labels =
        Files.writeString(
            folder.resolve("labels.csv"),
            "from,to,state\n" + Prices.day(0) + "," + Prices.day(99) + ",1\n");
    Published labelled = Mom.write("fit", csv, "--observations", "gaussian", "--labels", labels);
    assertThat(parameter(labelled, "scale"))
        .containsExactly(new double[] {Prices.VOLATILE, Prices.CALM}, within(0.003));
    assertThat(parameter(Mom.write("fit", csv, "--init", labelled, "--max-iterations", 0), "scale"))
        .containsExactly(parameter(labelled, "scale"), within(1e-15));
  }

  @Test
  void simulatedPricesGiveTheirModelBack() throws IOException {
    Published run = Mom.write("fit", Prices.write(folder, 800, "a"), "--observations", "gaussian");
    Path drawn =
        Files.writeString(
            folder.resolve("drawn.csv"),
            Mom.run("simulate", "--model", run, "--length", 8000).expect(0).out());
    assertThat(
            parameter(
                Mom.write(
                    "fit",
                    drawn,
                    "--value",
                    "value",
                    "--observations",
                    "gaussian",
                    "--restarts",
                    2),
                "scale"))
        .containsExactly(parameter(run, "scale"), within(0.001));
  }

  @Test
  void everyColumnOfAVectorCountsTowardsItsParameters() throws IOException {
    // Nine parameters, and seven rows of two numbers after the change and the lag.
    List<String> options =
        Mom.words("--observations gaussian --states 1 --value close --value volume");
    Row summary = Mom.write("fit", Prices.write(folder, 9, "a"), options).summary("a");
    assertThat(summary.text("status")).isEqualTo("ok");
    assertThat(summary.text("message")).doesNotContain("parameters but only");
  }

  @Test
  void aSeriesThatCannotBeFittedFailsAlone() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(200, "a"));
    lines.addAll(Prices.lines(6, "short"));
    Prices.lines(50, "flat").forEach(line -> lines.add(line.replaceFirst(",\\d+,f$", ",7,f")));
    Published run =
        Mom.writeExpecting(
            3,
            "fit",
            Prices.write(folder, lines),
            "--observations",
            "student-t",
            "--covariate",
            "volume");
    assertThat(run.summary("a").text("status")).isEqualTo("ok");
    assertThat(run.summary("short").text("message")).contains("too short");
    assertThat(run.summary("flat").text("message")).contains("covariate \"volume\" is constant");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--observations gaussian --bins 5 | no bins",
            "--observations gaussian --encode category | needs numbers",
            "--covariate volume | needs --observations",
        "--shared scale | needs --observations", "--order 0 | --observations independent",
            "--observations volatility --shared ar | already share",
        "--observations volatility --start-p 0.9,0.1;0.1,0.9 | fixed p",
            "--observations gaussian --shared intercept,ar,scale | could not differ"
      })
  void anOptionWithoutMeaningIsRefusedWithTheReason(String options, String reason)
      throws IOException {
    assertThat(
            Mom.run(
                    "fit",
                    "--input",
                    Prices.write(folder, 50, "a"),
                    "--output",
                    folder.resolve("run"),
                    Mom.words(options))
                .expect(2)
                .err())
        .contains(reason);
  }
}
