package mom.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import mom.encoding.SeriesData;
import mom.model.Alphabet;

/** Real data that is not part of the project. A test that asks for it is skipped without it. */
public final class SharedData {
  private static final String VARIABLE = "MOM_SHARED_DATA";

  private SharedData() {}

  /** Returns the rows of a comma-separated file, header first. */
  public static List<String[]> rows(String name) {
    try (Stream<String> lines = Files.lines(root().resolve(name))) {
      return lines.map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the paths of a folder's files, in order. */
  public static List<String> files(String folder) {
    return Arrays.stream(root().resolve(folder).toFile().list())
        .sorted()
        .map(file -> folder + "/" + file)
        .toList();
  }

  private static Path root() {
    String root = System.getenv(VARIABLE);
    assumeTrue(root != null && Files.isDirectory(Path.of(root)), VARIABLE + " names no folder");
    return Path.of(root);
  }

  private static double[] numbers(List<String[]> rows, int column) {
    return rows.stream()
        .map(row -> row[column])
        .filter(cell -> cell.matches("[0-9.]+"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** Returns named columns of a file of {@code switching}, from a row on. */
  public static SeriesData switching(String name, int firstRow, String... columns) {
    List<String[]> rows = rows("switching/" + name + ".csv");
    return Regressions.series(
        Arrays.stream(columns)
            .mapToInt(List.of(rows.get(0))::indexOf)
            .mapToObj(
                column ->
                    rows.stream()
                        .skip(firstRow)
                        .mapToDouble(
                            row ->
                                row[column].isEmpty()
                                    ? Double.NaN
                                    : Double.parseDouble(row[column]))
                        .toArray())
            .toArray(double[][]::new));
  }

  /** Returns the adjusted closes of the 43 assets that have five years of them, by ticker. */
  public static SortedMap<String, double[]> assets() {
    SortedMap<String, double[]> closes = new TreeMap<>();
    for (String file : root().resolve("assets").toFile().list()) {
      closes.put(file.replace(".csv", ""), numbers(rows("assets/" + file), 5));
    }
    closes.values().removeIf(series -> series.length < 1100);
    return closes;
  }

  /** Returns the closes of 20 tickers from 1989 to 2018, each from its first day on. */
  public static SortedMap<String, double[]> longHistories() {
    List<String[]> rows = rows("vendors/wide_20_tickers.csv");
    SortedMap<String, double[]> closes = new TreeMap<>();
    for (int column = 1; column < rows.get(0).length; column++) {
      closes.put(rows.get(0)[column], numbers(rows, column));
    }
    return closes;
  }

  /** Returns the 1,461 closes of the paper's study, by ISO date. */
  public static SortedMap<String, Double> bitcoin() {
    NavigableMap<String, Double> closes = new TreeMap<>();
    rows("bitcoin/BTC-USD.csv").stream()
        .skip(1)
        .forEach(row -> closes.put(row[0], Double.parseDouble(row[4])));
    return closes.subMap("2018-09-01", true, "2022-08-31", true);
  }

  /** Returns those closes in 25 equal bins of their logarithm. */
  public static Sample bitcoinLevels() {
    double[] closes = bitcoin().values().stream().mapToDouble(Double::doubleValue).toArray();
    return Sample.levels("bitcoin", closes, 25, closes.length);
  }

  public static Sample pewee() {
    return categories("pewee");
  }

  public static Sample rain() {
    return categories("alofi_rain");
  }

  /** The first 80% are for training. */
  private static Sample categories(String name) {
    List<String> cells =
        rows("categories/" + name + ".csv").stream().skip(1).map(row -> row[0]).toList();
    Alphabet alphabet = Alphabet.of(cells.stream().distinct().sorted().toList());
    return new Sample(name, alphabet, alphabet.sequence(cells), cells.size() * 4 / 5);
  }
}
