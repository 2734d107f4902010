package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import mom.job.testing.Demo;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlansTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--pool",
        "--states 1..3 --select holdout",
        "--pool-by sector --order 2 --restarts 70"
      })
  void threadsPlansAndRowOrderChangeNoByte(String options) throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(300, "a1", "a2", "b1"));
    lines.addAll(Prices.lines(options.equals("--pool") ? 17_000 : 900, "c"));
    Map<String, String> expected =
        Mom.write(
                "fit",
                Prices.write(folder, lines),
                Mom.words(options),
                "--plan",
                "task",
                "--threads",
                1)
            .results();
    Collections.shuffle(lines, new Random(1));
    Path shuffled = Prices.write(folder, lines);
    for (String running :
        List.of("--plan reduce --threads 1", "--plan reduce --threads 40", "--threads 3")) {
      assertThat(Mom.write("fit", shuffled, Mom.words(options), Mom.words(running)).results())
          .as(running)
          .isEqualTo(expected);
    }
  }

  @Test
  void aSplitSequenceGivesTheSameModel() throws IOException {
    Path input = folder.resolve("demo.csv");
    Files.writeString(
        input,
        Mom.run("simulate", "--model", Demo.write(folder), "--length", 1_100_000).expect(0).out());
    List<String> options =
        Mom.words(
            "--value symbol --restarts 9 --prior 0 --plain --tolerance 0 --max-iterations 3 --no-regimes --no-report");
    Published whole = Mom.write("fit", input, options, "--plan", "task");
    Published split = Mom.write("fit", input, options, "--plan", "reduce", "--threads", 2);
    assertThat(Row.numbers(split.table("restarts"), "log_likelihood"))
        .containsExactly(Row.numbers(whole.table("restarts"), "log_likelihood"), within(1e-5));
    assertThat(split.model("demo").p(0, 1)).isCloseTo(whole.model("demo").p(0, 1), within(1e-9));
    assertThat(Mom.write("fit", input, options, "--plan", "reduce", "--threads", 20).results())
        .isEqualTo(split.results());
  }

  @Test
  void autoSpreadsOnlyTheModelThatWouldHoldUpTheRest() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(300, "a", "b", "c"));
    lines.addAll(Prices.lines(30_000, "long"));
    Published run =
        Mom.write("fit", Prices.write(folder, lines), "--threads", 4, "--max-iterations", 2);
    assertThat(run.count("plan_task")).isEqualTo(3);
    assertThat(run.count("plan_reduce")).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit --plan task --states 1..2 --select holdout",
        "fit --plan reduce --pool",
        "fit --plan reduce --pool --observations student-t",
        "evaluate --train 200",
        "evaluate --train 200 --plan reduce --pool"
      })
  void sparkGivesTheBytesOfThreads(String command) throws IOException {
    LocalSpark.session();
    Path input = Prices.write(folder, 300, "a", "b", "c");
    List<String> words = Mom.words(command + " --prior 5 --restarts 8 --max-iterations 4");
    List<String> options = words.subList(1, words.size());
    Published onSpark = Mom.write(words.get(0), input, options, "--master", "local[2]");
    assertThat(onSpark.manifest().field("engine").text()).isEqualTo("spark");
    assertThat(onSpark.results()).isEqualTo(Mom.write(words.get(0), input, options).results());
  }

  @Test
  void moreSeriesThanOneBlockOrTheReportHoldsGoThroughSpark() throws IOException {
    LocalSpark.session();
    Path input =
        Prices.write(
            folder, 12, IntStream.range(0, 1100).mapToObj(i -> "s" + i).toArray(String[]::new));
    List<String> options = Mom.words("--bins 2 --restarts 1 --prior 1 --max-iterations 2");
    Published first = Mom.write("fit", input, options);
    Published onSpark =
        Mom.write("fit", input, options, "--previous", first, "--master", "local[2]");
    assertThat(onSpark.count("warm_started")).isEqualTo(1100);
    assertThat(onSpark.results())
        .isEqualTo(Mom.write("fit", input, options, "--previous", first).results());
    assertThat(onSpark.text("report.html"))
        .contains("id=\"series-499\"")
        .doesNotContain("id=\"series-500\"");
  }
}
