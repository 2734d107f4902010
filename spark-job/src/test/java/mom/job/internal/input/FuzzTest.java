package mom.job.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.NumberParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any input gives a result or a refusal, never another exception or a broken series. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("mom.fuzz.rounds", 2_000);
  private static final List<String> PIECES =
      List.of(
          ",",
          ",",
          ";",
          "\t",
          "|",
          " ",
          "\"",
          "\"\"",
          "\n",
          "\n",
          "\r",
          ".",
          "-",
          "/",
          ":",
          "T",
          "Z",
          "+",
          "e",
          "%",
          "$",
          "(",
          ")",
          "#",
          "=",
          "0",
          "1",
          "13",
          "99",
          "2020",
          "1e999",
          "99999999999999999999",
          "9223372036854775799",
          "NA",
          "date",
          "close",
          "id",
          "Ticker",
          "Jan",
          "Q1",
          "\uFEFF",
          "\uFFFF",
          "\0",
          "１",
          "茅",
          "\u001F");
  private static final List<String> OPTIONS =
      List.of(
          "",
          "",
          "",
          "--wide",
          "--sequence-rows",
          "--header",
          "--no-header",
          "--value 2",
          "--time 1",
          "--id 1",
          "--pool-by 1",
          "--kind category",
          "--from 2020",
          "--to 2020-01-13",
          "--date-format yyMMdd",
          "--date-format excel",
          "--date-format epoch-seconds",
          "--delimiter space",
          "--missing marginalize",
          "--bad-rows skip");

  @TempDir Path folder;

  @Test
  void damagedTablesAreReadOrRefused() throws IOException {
    List<String> seeds =
        new ArrayList<>(TableCasesTest.cases().map(each -> (String) each.get()[2]).toList());
    seeds.addAll(Collections.nCopies(10, "id,from,to,state\na,2020-01-13,2020-01-14,1\n"));
    SplittableRandom random = new SplittableRandom(6);
    int read = 0;
    try (Engine engine = new ThreadEngine(1, line -> {})) {
      for (int round = 0; round < ROUNDS; round++) {
        byte[] bytes = damage(pick(seeds, random), random);
        String path = new Reading(folder).write("f.csv", bytes).toString();
        String flags = pick(OPTIONS, random) + " " + pick(OPTIONS, random);
        InputOptions options = Reading.options(flags.strip(), path);
        String input = flags + "\n" + new String(bytes, UTF_8);
        read +=
            survives(
                    input,
                    () ->
                        Reading.read(engine, options, note -> {})
                            .series()
                            .collect("fuzzing")
                            .forEach(FuzzTest::check))
                ? 1
                : 0;
        survives(input, () -> LabelsFile.read(engine.storage(), "--labels", path, options));
        options.wide = false;
        options.sequenceRows = false;
        survives(input, () -> drain(new RowStream(new ByteArrayInputStream(bytes), options)));
      }
    }
    assertThat(read).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
  }

  @Test
  void numbersReadAsJavaReadsThem() {
    SplittableRandom random = new SplittableRandom(7);
    NumberParser parser = new NumberParser();
    for (int round = 0; round < 50_000; round++) {
      String digits = Long.toString(random.nextLong() >> random.nextInt(64));
      String text =
          digits
              + "."
              + random.nextInt(1000)
              + (random.nextBoolean() ? "" : "e" + random.nextInt(-40, 40));
      assertThat(parser.parse(Cell.of(text), '.')).as(text).isEqualTo(Double.parseDouble(text));
    }
  }

  private static void check(Series series) {
    assertThat(series.times()).isSorted().doesNotHaveDuplicates();
    for (int row = 0; row < series.length(); row++) {
      assertThat(series.describeRow(row) + Printed.value(series.columns().get(0), row))
          .doesNotEndWith("Infinity");
    }
  }

  private static void drain(RowStream rows) throws IOException {
    for (RowStream.Item item = rows.next(); item != null; item = rows.next()) {
      assertThat(item.line()).isPositive();
    }
  }

  private static boolean survives(
      String input, org.assertj.core.api.ThrowableAssert.ThrowingCallable reading) {
    try {
      reading.call();
      return true;
    } catch (BadInputException e) {
      assertThat(e.getMessage()).as(input).isNotBlank();
      return false;
    } catch (Throwable e) {
      throw new AssertionError(input, e);
    }
  }

  private static byte[] damage(String seed, SplittableRandom random) {
    StringBuilder text = new StringBuilder(seed);
    for (int edits = random.nextInt(8); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(at, at + random.nextInt(random.nextInt(10) == 0 ? 60 : 3), pick(PIECES, random));
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    if (bytes.length > 0 && random.nextInt(5) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return bytes;
  }

  private static String pick(List<String> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
