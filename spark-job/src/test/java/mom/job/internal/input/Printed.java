package mom.job.internal.input;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mom.encoding.Bars;
import mom.encoding.Values;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;

/** Series as short lines, for tests to compare. */
public final class Printed {
  private Printed() {}

  /**
   * One line a series, by id: {@code id: time=value(high low volume)}, or {@code id failed: why}.
   */
  public static List<String> lines(Data<Series> series) {
    return series.collect("printing").stream()
        .sorted(Comparator.comparing(Series::id))
        .map(Printed::line)
        .toList();
  }

  private static String line(Series series) {
    if (series.failure() != null) {
      return series.id() + " failed: " + series.failure();
    }
    return IntStream.range(0, series.length())
        .mapToObj(
            row ->
                series.timeKind().format(series.times()[row])
                    + "="
                    + series.columns().stream()
                        .map(column -> value(column, row))
                        .collect(Collectors.joining("&"))
                    + bar(series.bars(), row))
        .collect(Collectors.joining(" ", series.id() + ": ", ""));
  }

  private static String bar(Bars bars, int row) {
    return bars == null
        ? ""
        : ("(" + bars.high()[row] + " " + bars.low()[row] + " " + bars.volume()[row] + ")")
            .replace("NaN", "?");
  }

  /** A number as Java prints it, a category in brackets, a missing one as a question mark. */
  static String value(Values column, int row) {
    if (column instanceof Values.Categories categories) {
      int code = categories.codes()[row];
      return code < 0 ? "?" : "[" + categories.labels().get(code) + "]";
    }
    double number = ((Values.Numbers) column).values()[row];
    return Double.isNaN(number) ? "?" : Double.toString(number);
  }
}
