package mom.studies;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mom.encoding.Bars;
import mom.encoding.SeriesData;
import mom.evaluation.Schedule;
import mom.evaluation.WalkForward;
import mom.testing.SharedData;

/** Real daily prices of one class, in the windows on which the volatility model is measured. */
enum Market {
  SHARES("assets"),
  FUNDS("markets/funds"),
  CURRENCIES("markets/currencies"),
  COINS("markets/coins"),
  /** Listings that are often unchanged. Each is walked forward whole, as {@code evaluate} does. */
  THIN("thin"),
  /** Closes of other shares up to August 2012. No constant of the model was chosen on them. */
  OLD_SHARES("vendors/wide_20_tickers.csv");

  private static final int TRAINED = 1000;
  private static final int SCORED = 250;

  /** The days of the old shares from September 2012 on, which {@link #SHARES} covers. */
  private static final int RECENT_DAYS = 1409;

  private final String path;

  Market(String path) {
    this.path = path;
  }

  /** Prices with their days. */
  record Window(SeriesData series, long[] days) {
    WalkForward walk() {
      return new WalkForward(series, days);
    }

    Window slice(int from, int to) {
      return new Window(series.slice(from, to), Arrays.copyOfRange(days, from, to));
    }
  }

  Schedule schedule() {
    return new Schedule(this == THIN ? 500 : TRAINED, SCORED, null);
  }

  /**
   * Windows end at a file's last row and every 250 rows before it, or every 500 in a file of over
   * 3,000 returns.
   */
  List<Window> windows() {
    List<Window> files =
        this == OLD_SHARES
            ? oldShares()
            : SharedData.files(path).stream().map(Market::read).toList();
    if (this == THIN) {
      return files;
    }
    List<Window> windows = new ArrayList<>();
    for (Window file : files) {
      int returns = file.days().length - 1;
      for (int end = returns;
          end >= TRAINED + SCORED;
          end -= returns > 3000 ? 2 * SCORED : SCORED) {
        windows.add(file.slice(end - TRAINED - SCORED, end + 1));
      }
    }
    return windows;
  }

  private static List<Window> oldShares() {
    List<Window> files = new ArrayList<>();
    SharedData.longHistories()
        .forEach(
            (id, closes) ->
                files.add(
                    new Window(
                            SeriesData.of(id, closes),
                            LongStream.range(-closes.length, 0).toArray())
                        .slice(0, Math.max(0, closes.length - RECENT_DAYS))));
    return files;
  }

  private static Window read(String file) {
    List<String[]> table = SharedData.rows(file);
    List<String> header =
        Arrays.stream(table.get(0))
            .map(name -> name.toLowerCase(Locale.ROOT).replace("tick_", ""))
            .toList();
    List<String[]> rows =
        table.stream()
            .skip(1)
            .filter(row -> !row[1].equals("null"))
            .sorted(Comparator.comparing(row -> row[0]))
            .toList();
    double[] raw = column(rows, header.indexOf("close"));
    double[] closes =
        header.contains("adj close") ? column(rows, header.indexOf("adj close")) : raw;
    return new Window(
        SeriesData.of(file, closes)
            .withBars(
                new Bars(
                    adjusted(column(rows, header.indexOf("high")), raw, closes),
                    adjusted(column(rows, header.indexOf("low")), raw, closes),
                    column(rows, header.indexOf("volume")))),
        rows.stream()
            .mapToLong(row -> LocalDate.parse(row[0].substring(0, 10)).toEpochDay())
            .toArray());
  }

  private static double[] column(List<String[]> rows, int column) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row[column])).toArray();
  }

  private static double[] adjusted(double[] prices, double[] raw, double[] closes) {
    return IntStream.range(0, prices.length)
        .mapToDouble(t -> prices[t] * (closes[t] / raw[t]))
        .toArray();
  }
}
