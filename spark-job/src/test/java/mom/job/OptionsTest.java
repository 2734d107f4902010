package mom.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mom.job.testing.Folders;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit --states 0                    | --states must be 1 to 100",
        "fit --states 3..2                 | the end of --states",
        "fit --states many                 | a range such as 1..5",
        "fit --restarts 0                  | --restarts must be 1 to",
        "fit --bins 0                      | --bins must be 1 to",
        "fit --bins 3,4                    | 2 entries for 1 value column",
        "fit --edges 2,1                   | --edges must ascend",
        "fit --edges 1,NaN                 | is not a number",
        "fit --edges 0 --bins 5            | --bins contradicts",
        "fit --encode returns              | not one of log-return, difference",
        "fit --order 13                    | --order must be 0 to 12",
        "fit --order 2 --observations independent | have no --order",
        "fit --prior -1                    | --prior must be",
        "fit --tolerance NaN               | --tolerance must be",
        "fit --start-p 0.9,0.2;0.1,0.9     | --start-p",
        "fit --start-p 1,0;0,1 --states 3  | has 2 rows",
        "fit --start-p 1 --states 1..2     | fixes the number of states",
        "fit --pool --pool-by sector       | not both",
        "fit --table prices                | not both",
        "fit --horizon -1                  | --horizon must be",
        "fit --threads 0                   | --threads must be",
        "fit --restart 3                   | did you mean --restarts",
        "fit --init nowhere                | --init nowhere does not exist",
        "fit --previous nowhere            | --previous nowhere does not exist",
        "fit --config nowhere              | --config nowhere does not exist",
        "fit --condition-on 500            | lower --condition-on",
        "apply                             | --model M is needed",
        "evaluate --refit-every 0          | --refit-every must be at least 1",
        "evaluate                          | lower --train"
      })
  void refusesWithOneMessageAndWritesNothing(String command, String message) throws IOException {
    Path input = Prices.write(folder, 50, "a");
    String err =
        Mom.run(Mom.words(command), "--input", input, "--output", folder.resolve("run"))
            .expect(2)
            .err();
    assertThat(err.lines().filter(line -> line.startsWith("mom: error: ")))
        .singleElement()
        .asString()
        .contains(message);
    assertThat(err).doesNotContain("Exception");
    assertThat(Folders.names(folder)).hasSize(1);
  }

  @Test
  void readsAConfigFileOverWhichTheCommandLineWins() throws IOException {
    Path first = Prices.write(folder, 80, "a");
    Path second = Prices.write(folder, 80, "b");
    Path config =
        Files.writeString(
            folder.resolve("fit.properties"),
            """
            # Shared with evaluate.
            input = ${config}/%s
            input = ${config}/%s
            pool = true
            no-report = "false"
            bins = 3\s
            states = 3
            train = 40
            conf = spark.hadoop.fs.s3a.secret.key=hunter2
            """
                .formatted(first.getFileName(), second.getFileName()));
    Published run = new Published(folder.resolve("run"));
    Mom.run("fit", "--config", config, "--states", 1, "--edges", 0, "--output", run).expect(0);
    assertThat(run.table("summary")).hasSize(2);
    assertThat(run.model("pool").states()).isEqualTo(1);
    assertThat(run.edges("pool")).containsExactly(0);
    assertThat(run.text("run.json") + run.text("report.html")).doesNotContain("hunter2");

    Files.writeString(config, "sates=3\n");
    assertThat(Mom.run("fit", "--config", config).expect(2).err())
        .contains("\"sates\" is not an option");
  }

  @ParameterizedTest
  @CsvSource({"no-header, --header", "edges=0, --bins-per-series", "wide, --id=id"})
  void theCommandLineWinsOverAnAlternativeInTheConfigFile(String line, String option)
      throws IOException {
    Path config = Files.writeString(folder.resolve("fit.properties"), line);
    Published run =
        Mom.write("fit", Prices.write(folder, 80, "a", "b"), "--config", config, "--pool", option);
    assertThat(run.count("ok")).isEqualTo(2);
    assertThat(run.count("observations")).isEqualTo(2 * 79);
  }

  @Test
  void aFlagThatIsTurnedOffLeavesItsAlternativeInTheConfigFile() throws IOException {
    Path config = Files.writeString(folder.resolve("fit.properties"), "pool-by=sector");
    Path input = Prices.write(folder, 80, "a1", "a2");
    Published run = Mom.write("fit", input, "--config", config, "--pool=false");
    assertThat(run.count("models")).isEqualTo(1);
  }

  @Test
  void anOptionWinsOverAnAlternativeOfThePreviousRun() throws IOException {
    Path input = Prices.write(folder, 80, "a", "b");
    Published before = Mom.write("fit", input, "--pool", "--edges", 0);
    Published run = Mom.write("fit", input, "--pool", "--previous", before, "--bins-per-series");
    assertThat(run.count("ok")).isEqualTo(2);
  }

  @Test
  void takesTheFilesOfAGlobThatTheShellExpanded() throws IOException {
    Path first = Prices.write(folder, 3, "a");
    Path second = Prices.write(folder, 3, "b");
    assertThat(Mom.run("inspect", "--input", first, second, "--to", Prices.day(1)).expect(0).out())
        .hasLineCount(5);
  }

  @Test
  void explainsItself() {
    for (String command :
        List.of("fit", "apply", "evaluate", "track", "simulate", "inspect", "completion")) {
      assertThat(Mom.run("--help").expect(0).out()).contains(command);
      assertThat(Mom.run(command, "--help").expect(0).out())
          .contains("Examples:", "mom " + command);
    }
    assertThat(Mom.run("--version").expect(0).out()).startsWith("mom ");
    assertThat(Mom.run("completion").expect(0).out()).contains("--refit-every", "log-return");
    assertThat(Mom.run().expect(2).err()).contains("name a command");
  }
}
