package mom.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import mom.job.internal.cli.Cli;
import mom.job.internal.cli.Console;
import mom.job.testing.Demo;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.job.testing.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackTest {
  @TempDir Path folder;

  @Test
  void agreesWithEnumeration() throws IOException {
    List<Row> rows =
        Row.parse(
            Mom.reading(Demo.moves("ud u"), "track", "--model", Demo.write(folder))
                .expect(0)
                .out());
    assertThat(Row.texts(rows, "symbol")).containsExactly("up", "down", "", "up");
    assertThat(rows.get(3).number("filtered_1"))
        .isCloseTo(Demo.joint("ud u", 4, 1) / Demo.probability("ud u"), within(1e-12));
    assertThat(Arrays.stream(Row.numbers(rows, "log_score")).sum())
        .isCloseTo(Math.log(Demo.probability("ud u")), within(1e-12));
  }

  @Test
  void resumesToTheBitAndPassesOverWhatItHasSeen() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(120, "a", "b"));
    Published fit = Mom.write("fit", Prices.write(folder, lines), "--order", 2, "--bins", 3);
    lines.sort(Comparator.comparing(line -> line.split(",", -1)[1]));
    List<Row> unbroken =
        Row.parse(Mom.reading(Prices.csv(lines), "track", "--model", fit).expect(0).out());
    List<Row> pieces = new ArrayList<>();
    for (int[] span : new int[][] {{0, 1}, {1, 77}, {50, 200}, {0, 240}}) {
      String csv = Prices.csv(lines.subList(span[0], span[1]));
      pieces.addAll(
          Row.parse(
              Mom.reading(csv, "track", "--model", fit, "--state", folder.resolve("state"))
                  .expect(0)
                  .out()));
    }
    assertThat(pieces).hasSize(240).isEqualTo(unbroken);
  }

  @Test
  void refusesAStateOfAnotherModelAndLeavesItAlone() throws IOException {
    Path state = folder.resolve("state");
    Mom.reading(Demo.moves("ud"), "track", "--model", Demo.write(folder), "--state", state)
        .expect(0);
    String saved = Files.readString(state);
    Path other =
        Files.writeString(folder.resolve("other.json"), Demo.JSON.replace("0.8, 0.2", "0.7, 0.3"));
    assertThat(
            Mom.reading(Demo.moves("udu"), "track", "--model", other, "--state", state)
                .expect(2)
                .err())
        .contains("another model");
    assertThat(state).hasContent(saved);
    assertThat(
            Mom.reading("", "track", "--model", other, "--state", Demo.write(folder))
                .expect(2)
                .err())
        .contains("not a tracker's state");
    assertThat(folder.resolve("demo.json")).hasContent(Demo.JSON);
  }

  @Test
  void aBadLineIsReportedAndChangesNothing() throws IOException {
    List<String> lines = Prices.lines(60, "a");
    Published fit = Mom.write("fit", Prices.write(folder, lines));
    List<String> spoiled = new ArrayList<>(lines);
    spoiled.addAll(
        10,
        List.of(
            Prices.withClose(lines.get(10), "oops"),
            Prices.withClose(lines.get(10), -1),
            "a,someday,3,4,a"));
    Script.Result result = Mom.reading(Prices.csv(spoiled), "track", "--model", fit).expect(0);
    assertThat(result.out())
        .isEqualTo(Mom.reading(Prices.csv(lines), "track", "--model", fit).out());
    assertThat(result.err()).contains("line 12", "line 13", "line 14");
  }

  @Test
  void answersEachRowBeforeTheNextArrives() throws Exception {
    PipedOutputStream feed = new PipedOutputStream();
    PipedInputStream answers = new PipedInputStream();
    Console console =
        new Console(
            new PipedInputStream(feed),
            new PipedOutputStream(answers),
            OutputStream.nullOutputStream());
    List<String> command = List.of("track", "--model", Demo.write(folder).toString());
    CompletableFuture<Integer> exitCode =
        CompletableFuture.supplyAsync(() -> Cli.run(command, console));
    BufferedReader lines = new BufferedReader(new InputStreamReader(answers, UTF_8));
    org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(
        Duration.ofMinutes(1),
        () -> {
          for (String line : List.of("time,move", "1,up", "2,down")) {
            feed.write((line + "\n").getBytes(UTF_8));
            feed.flush();
            assertThat(lines.readLine())
                .startsWith(line.startsWith("time") ? "id,time" : "demo," + line);
          }
          feed.close();
          assertThat(exitCode.get()).isZero();
        });
  }

  private static List<Row> track(Published run, List<String> lines, Object... options) {
    return Row.parse(
        Mom.reading(Prices.csv(lines), "track", "--model", run, Arrays.asList(options))
            .expect(0)
            .out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"markov", "student-t"})
  void goesOnFromTheRunsLastRow(String kind) throws IOException {
    List<String> lines = Prices.lines(260, "a");
    Published run =
        Mom.write(
            "fit",
            Prices.write(folder, lines.subList(0, 250)),
            "--observations",
            kind,
            "--order",
            2);
    assertThat(track(run, lines.subList(250, 260))).isEqualTo(track(run, lines).subList(250, 260));
  }

  @ParameterizedTest
  @CsvSource({"0, 2020, 2202", "1, 2020, 2021", "20, 2020, 2021", "20, 2020-01, 2020-03"})
  void aMistypedTimeSilencesNothing(int row, String right, String typed) throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(60, "a"));
    Published run = Mom.write("fit", Prices.write(folder, 300, "b"));
    String mistyped = lines.remove(row).replaceFirst(right, typed);
    List<String> upToIt = new ArrayList<>(lines.subList(0, row));
    upToIt.add(mistyped);
    assertThat(track(run, upToIt, "--state", folder.resolve("state"))).hasSize(row + 1);
    Script.Result rest =
        Mom.reading(
                Prices.csv(lines.subList(row, 59)),
                "track",
                "--model",
                run,
                "--state",
                folder.resolve("state"))
            .expect(0);
    assertThat(rest.err()).contains("looks mistyped");
    assertThat(Row.parse(rest.out())).isEqualTo(track(run, lines).subList(row, 59));
  }

  @Test
  void aReplayAcrossARealGapUndoesNothing() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(500, "a"));
    Published run = Mom.write("fit", Prices.write(folder, lines));
    lines.subList(50, 490).clear();
    assertThat(track(run, lines, "--state", folder.resolve("state"))).hasSize(60);
    assertThat(track(run, lines, "--state", folder.resolve("state"))).isEmpty();
  }
}
