package mom.job.internal.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;
import mom.job.testing.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NightlyTest {
  private final Storage storage = new LocalStorage();
  private final List<List<String>> fits = new ArrayList<>();
  private final StringWriter err = new StringWriter();
  @TempDir Path runs;

  private void publish(String output) throws IOException {
    publish(output, 0);
  }

  private void publish(String output, int failedSeries) throws IOException {
    storage.writeText(
        output + "/run.json",
        "{\"format\": 1, \"product\": \"mom\", \"counts\": {\"failed\": " + failedSeries + "}}");
  }

  private int night(Nightly.Launcher launcher, int day, String... options) {
    List<String> args =
        new ArrayList<>(List.of("--runs", runs.toString(), "--date", "2026-03-0" + day));
    args.addAll(List.of(options));
    return Nightly.run(launcher, storage, new PrintWriter(err, true), args.toArray(String[]::new));
  }

  /** A night whose fit ends with this code, and publishes if the code says so. */
  private int night(int day, int code, String... options) {
    return night(
        arguments -> {
          fits.add(arguments);
          if (code == 0 || code == 3) {
            publish(arguments.get(arguments.indexOf("--output") + 1), code);
          }
          return code;
        },
        day,
        options);
  }

  private String lastFit() {
    return String.join(" ", fits.get(fits.size() - 1)).replace(runs + "/", "");
  }

  private void assertLatest(String date) throws IOException {
    assertThat(runs.resolve("latest.txt")).hasContent(date);
    assertThat(Files.readSymbolicLink(runs.resolve("latest"))).hasToString(date);
  }

  @Test
  void startsFromTheLastPublishedNight() throws IOException {
    assertThat(night(1, 0, "--edges", "-0.1,0.1", "--input", "@a b")).isZero();
    assertThat(lastFit())
        .isEqualTo("fit --output 2026-03-01 --overwrite --edges -0.1,0.1 --input @a b");
    assertThat(List.of(night(2, 1), night(3, 2), night(4, 137))).containsExactly(1, 2, 1);
    assertLatest("2026-03-01");
    assertThat(night(5, 3, "--previous", "seed")).isEqualTo(3);
    assertThat(lastFit()).endsWith("--previous 2026-03-01");
    assertLatest("2026-03-05");
  }

  @Test
  void aSecondRunForADateOnlyRepeatsTheExitCode() {
    assertThat(List.of(night(1, 3), night(1, 0))).containsExactly(3, 3);
    assertThat(fits).hasSize(1);
    assertThat(List.of(night(1, 1, "--overwrite"), night(1, 0))).containsExactly(1, 3);
    assertThat(night(1, 0, "--overwrite")).isZero();
    assertThat(lastFit()).doesNotContain("--previous");
  }

  @Test
  void aBackfillSeesNoLaterNightAndLeavesThePointer() throws IOException {
    night(5, 0);
    night(3, 0, "--previous", "seed", "--keep", "1");
    assertThat(lastFit()).endsWith("--previous seed");
    assertThat(runs.resolve("2026-03-03")).isDirectory();
    assertLatest("2026-03-05");
  }

  @Test
  void retentionRemovesOnlyItsOwnRuns() throws IOException {
    publish(runs + "/2026-03-01");
    night(2, 1);
    publish(runs + "/2026-03-02");
    night(3, 0);
    night(4, 0);
    night(5, 1, "--keep", "1");
    assertThat(runs.resolve("2026-03-03")).isDirectory();
    night(6, 0, "--keep", "2");
    assertThat(Folders.names(runs))
        .containsExactly(
            ".nightly",
            "2026-03-01",
            "2026-03-02",
            "2026-03-04",
            "2026-03-06",
            "latest",
            "latest.txt");
    assertThat(night(1, 0, "--overwrite")).isEqualTo(2);
    assertThat(err.toString()).contains("is not a nightly run");
  }

  @Test
  void movesThePointerForANightThatDiedAfterPublishing() throws IOException {
    night(
        arguments -> {
          publish(runs + "/2026-03-01");
          throw new IOException("killed");
        },
        1);
    assertThat(night(1, 1)).isZero();
    assertLatest("2026-03-01");
  }

  @Test
  void adoptsTheRunOfAFitThatOutlivedItsLauncher() throws IOException {
    night(
        arguments -> {
          throw new IOException("the launcher was killed");
        },
        1);
    assertThat(night(1, 2)).as("the first fit still holds the lock").isEqualTo(2);
    publish(runs + "/2026-03-01", 1);
    assertThat(night(1, 0)).isEqualTo(3);
    assertLatest("2026-03-01");
    assertThat(night(1, 0, "--overwrite")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"137, --seed=0", "1, --deploy-mode=cluster"})
  void adoptsTheRunOfADriverThatWasLostSightOf(int code, String option) throws IOException {
    assertThat(night(1, code, option)).isEqualTo(1);
    publish(runs + "/2026-03-01");
    assertThat(night(1, 1)).isZero();
    assertLatest("2026-03-01");
  }

  @Test
  void triesAgainAfterHalfAPublication() throws IOException {
    night(
        arguments -> {
          storage.writeText(runs + "/2026-03-01/summary.csv", "");
          return 1;
        },
        1);
    assertThat(night(1, 0)).isZero();
    assertLatest("2026-03-01");
  }

  @Test
  void overwriteTakesBackADateThatFailed() throws IOException {
    night(1, 1);
    publish(runs + "/2026-03-01");
    assertThat(night(1, 0)).isEqualTo(2);
    assertThat(err.toString()).contains("add --overwrite");
    assertThat(night(1, 0, "--overwrite")).isZero();
    assertLatest("2026-03-01");
  }

  @Test
  void doesNotBelieveASuccessThatLeftNoRun() throws IOException {
    night(1, 0);
    assertThat(night(arguments -> 0, 2)).isEqualTo(1);
    assertLatest("2026-03-01");
  }

  @Test
  void retentionKeepsARunThatHoldsAFileOfTheUsers() throws IOException {
    night(1, 0);
    Path notes = Files.writeString(runs.resolve("2026-03-01/notes.txt"), "mine");
    assertThat(night(2, 0, "--keep", "1")).isZero();
    assertThat(err.toString()).contains("kept", "notes.txt");
    assertThat(Folders.names(notes.getParent())).containsExactly("notes.txt", "run.json");
    Files.delete(notes);
    night(3, 0, "--keep", "1");
    assertThat(Folders.names(runs))
        .containsExactly(".nightly", "2026-03-03", "latest", "latest.txt");
  }

  @Test
  void replacesNoPointerOrLinkOfTheUsers() throws IOException {
    Path pointer = Files.writeString(runs.resolve("latest.txt"), "my notes");
    Path link = Files.createSymbolicLink(runs.resolve("latest"), Path.of("mine"));
    assertThat(night(1, 0)).isEqualTo(2);
    assertThat(pointer).hasContent("my notes");
    Files.delete(pointer);
    assertThat(night(1, 0)).isZero();
    assertThat(Files.readSymbolicLink(link)).hasToString("mine");
  }

  @Test
  void oneNightRunsAtATime() {
    assertThat(night(arguments -> night(2, 0), 1)).isEqualTo(2);
    assertThat(err.toString()).contains("another nightly run");
    assertThat(fits).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--keep=0", "--keep=many", "--output=elsewhere"})
  void refusesBadOptions(String option) {
    assertThat(night(1, 0, option)).isEqualTo(2);
    assertThat(runs).isEmptyDirectory();
  }

  @Test
  void aNightIsDoneOnlyOnceItsTablesAreLoaded(@TempDir Path folder) throws IOException {
    Path config = Files.writeString(folder.resolve("night.properties"), "output-table=risk.mom");
    Nightly.Launcher failingToLoad =
        arguments -> {
          publish(arguments.get(arguments.indexOf("--output") + 1));
          return 1;
        };
    assertThat(night(failingToLoad, 1, "--output-table", "risk.mom")).isEqualTo(1);
    assertThat(runs.resolve("latest.txt")).doesNotExist();
    assertThat(night(1, 0, "--output-table", "risk.mom")).isZero();
    assertThat(night(1, 0, "--output-table", "risk.mom")).isZero();
    assertThat(fits).hasSize(1);
    assertThat(lastFit()).endsWith("--output-table risk.mom");
    assertThat(night(failingToLoad, 1, "--overwrite", "--config", config.toString())).isEqualTo(1);
    assertThat(night(1, 0, "--config", config.toString())).isZero();
    assertThat(fits).hasSize(2);
    assertLatest("2026-03-01");
  }
}
