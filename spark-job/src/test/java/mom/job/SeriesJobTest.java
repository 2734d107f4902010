package mom.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import mom.internal.json.JsonValue;
import mom.job.testing.Folders;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What comes of working on each series in its own task, as a user sees it. */
class SeriesJobTest {
  private static final List<String> QUICK =
      Mom.words("--bins 2 --restarts 1 --prior 1 --max-iterations 2");

  @TempDir Path folder;

  @Test
  void aPlainFitIsAFewJobsAndLeavesNothingCached() throws Exception {
    Path input = Prices.write(folder, 40, "a", "b", "c");
    Set<Integer> cached = LocalSpark.cached();
    List<String> jobs =
        LocalSpark.jobsOf(() -> Mom.write("fit", input, QUICK, "--master", "local[2]"));
    assertThat(jobs).hasSizeBetween(1, 6);
    assertThat(LocalSpark.cached()).isEqualTo(cached);
  }

  @Test
  void aSmallRunOnSparkIsOneParquetFileForEachTable() throws IOException {
    LocalSpark.session();
    Path input = Prices.write(folder, 40, "a", "b", "c");
    Published run =
        Mom.write("fit", input, QUICK, "--pool", "--format", "parquet", "--master", "local[2]");
    assertThat(Folders.names(run.folder().resolve("summary.parquet")))
        .containsExactly("part-00000.snappy.parquet");
    assertThat(run.text("series.jsonl"))
        .isEqualTo(Mom.write("fit", input, QUICK, "--pool").text("series.jsonl"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit --condition-on 3", "evaluate --train 100"})
  void withoutProbabilitiesEachRowHasTheFiltersLikeliestState(String command) throws IOException {
    Path input = Prices.write(folder, 250, "a", "b");
    List<String> words = Mom.words(command + " --restarts 2");
    List<String> options = words.subList(1, words.size());
    List<Row> full = Mom.write(words.get(0), input, options).table("regimes");
    List<Row> brief =
        Mom.write(words.get(0), input, options, "--no-probabilities").table("regimes");
    assertThat(brief).hasSameSizeAs(full);
    for (int i = 0; i < full.size(); i++) {
      Map<String, String> expected = new HashMap<>(full.get(i).cells());
      int state = full.get(i).number("filtered_1") > full.get(i).number("filtered_0") ? 1 : 0;
      expected.put("state", Integer.toString(state));
      expected.put("probability", expected.get("filtered_" + state));
      expected.keySet().removeIf(name -> name.matches("(filtered|smoothed)_\\d"));
      assertThat(brief.get(i).cells()).isEqualTo(expected);
    }
  }

  /** 400 steps. {@code rare} is known on every tenth, and {@code late} varies from step 301 on. */
  private Path covariates() throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("step,y,rare,late\n");
    for (int t = 1; t <= 400; t++) {
      csv.append(
          "%d,%s,%s,%d\n"
              .formatted(
                  t,
                  random.nextGaussian(),
                  t % 10 == 0 ? random.nextGaussian() : "",
                  t > 300 ? t % 2 : 0));
    }
    return Files.writeString(folder.resolve("s.csv"), csv);
  }

  private static List<String> regression(String covariate) {
    return Mom.words(
        "--time step --value y --encode level --order 0 --observations gaussian --restarts 2 --covariate "
            + covariate);
  }

  /** Nine in ten rows lack it, and the first twenty may be history only. */
  @ParameterizedTest
  @CsvSource({"0, 360", "20, 342"})
  void everyCommandCountsTheRowsThatLackACovariate(int history, int lacking) throws IOException {
    Path input = covariates();
    List<Object> options = List.of(regression("rare"), "--condition-on", history);
    Published fit = Mom.write("fit", input, options);
    for (Published run :
        List.of(
            fit,
            Mom.write("apply", input, "--model", fit, "--time", "step", "--value", "y"),
            Mom.write("evaluate", input, options, "--train", 300))) {
      assertThat(run.summary("s").text("message"))
          .containsOnlyOnce("rows lack")
          .contains(lacking + " of 400 rows lack the covariate \"rare\"");
    }
  }

  @Test
  void aCovariateThatVariesOnlyLaterIsRefusedWithARemedyThatWorks() throws IOException {
    Path input = covariates();
    assertThat(
            Mom.run(
                    "evaluate",
                    "--input",
                    input,
                    "--output",
                    folder.resolve("early"),
                    regression("late"),
                    "--train",
                    200)
                .expect(2)
                .err())
        .contains("in the 200 rows up to step 200", "\"late\"", "raise --train");
    assertThat(
            Mom.write("evaluate", input, regression("late"), "--train", 340)
                .summary("s")
                .number("observations"))
        .isEqualTo(60);
  }

  @Test
  void aPoolsModelIsOnThePageOfEvaluateThoughItsLongestSeriesFails() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(150, "a"));
    lines.addAll(Prices.lines(160, "b"));
    lines.set(309, Prices.withClose(lines.get(309), 0));
    Published run =
        Mom.writeExpecting(
            3, "evaluate", Prices.write(folder, lines), QUICK, "--pool", "--train", 100);
    assertThat(run.text("report.html")).contains("\"models\":[[\"pool\",", "id=\"model-0\"");
  }

  @Test
  void seriesThatLeftAreFoundWhereverTheirIdsLie() throws IOException {
    // Spark SQL would put the last two in the other order.
    List<String> ids = List.of("!", "a", "b", "c\\", "d", "e", "f", "z\uD83D\uDE00", "z\uFF21");
    Published first = Mom.write("fit", Prices.write(folder, 30, ids.toArray(String[]::new)), QUICK);
    Published second =
        Mom.write(
            "fit",
            Prices.write(folder, 31, "a", "d", "e", "z\uD83D\uDE00"),
            QUICK,
            "--previous",
            first,
            "--threads",
            3);
    assertThat(second.manifest().field("vanished").items().stream().map(JsonValue::text))
        .containsExactly("!", "b", "c\\", "f", "z\uFF21");
    assertThat(second.count("warm_started")).isEqualTo(4);
    assertThat(second.models().stream().map(Model::id)).containsExactlyElementsOf(ids);
  }

  @Test
  void aPreviousRunWhoseLinesWereReorderedGivesTheSameResults() throws IOException {
    Published first = Mom.write("fit", Prices.write(folder, 30, "a", "b", "c"), QUICK);
    Path input = Prices.write(folder, 31, "a", "c");
    Map<String, String> expected = Mom.write("fit", input, QUICK, "--previous", first).results();
    List<String> models = new ArrayList<>(first.text("models.jsonl").lines().toList());
    Collections.reverse(models);
    Files.write(first.folder().resolve("models.jsonl"), models);
    assertThat(Mom.write("fit", input, QUICK, "--previous", first).results()).isEqualTo(expected);
  }
}
