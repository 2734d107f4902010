package mom.job.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows a page of the manual as a reader would, and checks what it shows.
 *
 * <p>A {@code sh} block that begins with {@code submit/} is run, and a {@code text} block right
 * after it is what it must print. A table under the comment {@code excerpt of FILE} must hold rows
 * of that CSV file, with numbers rounded to the digits shown.
 */
public final class Walkthrough {
  /** The pages whose commands need only the files in {@code examples}. */
  public static final List<String> PAGES = List.of("README.md", "docs/tutorial.md");

  private static final Pattern STEP =
      Pattern.compile(
          "```sh\n(?<script>submit/[^`]*)```\n(?:\n```text\n(?<printed>[^`]*)```)?"
              + "|<!-- excerpt of (?<file>\\S+) -->\n(?<table>(?:\\|.*\n)+)");

  /** A slow machine or a first run adds these lines. */
  private static final Pattern PROGRESS =
      Pattern.compile("mom: (building the jar|.*(: \\d+%| left| since the start))");

  private static final Pattern LONG_NUMBER = Pattern.compile("\\d+\\.\\d{10,}(E-?\\d+)?");

  /** Runs a block of commands in a folder. */
  public interface Shell {
    /** Returns nothing if this shell cannot run such commands. */
    Optional<Script.Result> run(String script, Path folder) throws Exception;
  }

  private Walkthrough() {}

  public static void follow(String page, Path folder, Shell shell) throws Exception {
    List<String> linked = List.of("submit", "examples");
    for (String name : linked) {
      Files.createSymbolicLink(folder.resolve(name), Script.ROOT.resolve(name));
    }
    checkSteps(page, folder, shell);
    // JUnit warns of links that are left in its folder.
    for (String name : linked) {
      Files.delete(folder.resolve(name));
    }
  }

  private static void checkSteps(String page, Path folder, Shell shell) throws Exception {
    int compared = 0;
    Matcher step = STEP.matcher(Files.readString(Script.ROOT.resolve(page)));
    while (step.find()) {
      String script = step.group("script");
      if (script == null) {
        checkExcerpt(step.group("table"), folder.resolve(step.group("file")));
        continue;
      }
      Script.Result result = shell.run(script, folder).orElse(null);
      if (result == null) {
        continue;
      }
      assertThat(result.expect(0).err().lines())
          .as(script)
          .allMatch(line -> line.matches("(mom|nightly): .*"));
      if (step.group("printed") != null) {
        assertThat(comparable(result.err() + result.out()))
            .as(script)
            .isEqualTo(comparable(step.group("printed")));
        compared++;
      }
    }
    assertThat(compared).as("outputs compared on %s", page).isPositive();
  }

  /**
   * Drops what depends on the machine: progress, times, folders, and the last digits of a double.
   */
  private static String comparable(String printed) {
    return printed
        .lines()
        .filter(PROGRESS.asMatchPredicate().negate())
        .map(line -> line.replaceFirst(", [\\d.]+ s$", "").replaceAll("\\S*/", ""))
        .map(
            line ->
                LONG_NUMBER
                    .matcher(line)
                    .replaceAll(
                        number -> new BigDecimal(number.group(), new MathContext(4)).toString()))
        .collect(Collectors.joining("\n"));
  }

  private static void checkExcerpt(String table, Path file) throws IOException {
    List<List<String>> shown =
        table.lines().map(line -> cells(line.substring(1, line.length() - 1), "\\|")).toList();
    List<List<String>> rows =
        Files.readAllLines(file).stream().map(line -> cells(line, ",")).toList();
    assertThat(rows.get(0)).as("columns of %s", file).containsAll(shown.get(0));
    int[] columns = shown.get(0).stream().mapToInt(rows.get(0)::indexOf).toArray();
    for (List<String> wanted : shown.subList(2, shown.size())) {
      boolean found =
          rows.stream()
              .skip(1)
              .anyMatch(
                  row ->
                      IntStream.range(0, columns.length)
                          .allMatch(i -> roundsTo(row.get(columns[i]), wanted.get(i))));
      assertThat(found).as("%s has the row %s", file, wanted).isTrue();
    }
  }

  private static List<String> cells(String line, String separator) {
    return Stream.of(line.split(separator, -1)).map(String::strip).toList();
  }

  private static boolean roundsTo(String cell, String shown) {
    String number = "-?\\d+(\\.\\d+)?(E-?\\d+)?";
    if (!cell.matches(number) || !shown.matches(number)) {
      return cell.equals(shown);
    }
    BigDecimal rounded = new BigDecimal(shown);
    return new BigDecimal(cell).setScale(rounded.scale(), RoundingMode.HALF_UP).compareTo(rounded)
        == 0;
  }
}
