package mom.job.internal.pipeline.encode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mom.encoding.EncodingType;
import mom.encoding.Values;
import mom.internal.json.Json;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;

/** A series' value columns, checked against the types under which they are to be encoded. */
public final class Columns {
  private final Series series;
  private final List<EncodingType> types;
  private final int firstRow;

  /**
   * Checks the series.
   *
   * @throws SeriesProblem if its columns are not of these types, or a logarithm is undefined
   */
  public Columns(Series series, List<EncodingType> types) {
    this.series = series;
    this.types = types;
    firstRow = EncodingType.firstRow(types);
    if (series.columns().size() != types.size()) {
      throw new SeriesProblem(
          "its model takes %d value column(s), but it has %d; name each with --value"
              .formatted(types.size(), series.columns().size()));
    }
    for (int column = 0; column < types.size(); column++) {
      check(series.columns().get(column), types.get(column));
    }
  }

  private void check(Values values, EncodingType type) {
    if ((values instanceof Values.Categories) != (type == EncodingType.CATEGORY)) {
      throw new SeriesProblem(
          "its column \"%s\" holds %s, but its model takes %s; see --value and --encode"
              .formatted(
                  values.name(),
                  values instanceof Values.Categories ? "text" : "numbers",
                  type == EncodingType.CATEGORY ? "categories" : "numbers"));
    }
    if (type.isLogarithmic() && values instanceof Values.Numbers numbers) {
      for (int row = 0; row < series.length(); row++) {
        if (numbers.values()[row] <= 0) {
          throw new SeriesProblem(
              notPositive(numbers.values()[row], series.describeRow(row), type)
                  + "; "
                  + ValueChecks.remedyForSigns(numbers.values(), row, type));
        }
      }
    }
  }

  public static String notPositive(double value, String place, EncodingType type) {
    return "the value "
        + Json.write(value)
        + " at "
        + place
        + " is not above 0, so it has no "
        + type;
  }

  /** The row of the first symbol: 1 where a column needs the row before, else 0. */
  public int firstRow() {
    return firstRow;
  }

  /** The number of symbols, missing ones included. */
  public int length() {
    return Math.max(0, series.length() - firstRow());
  }

  /** The numbers that are binned, one for each symbol; NaN where one is missing. */
  public double[] transformed(int column) {
    return series.data().transformed(column, types.get(column), firstRow());
  }

  /** The categories that occur among the symbols. */
  Set<String> categories(int column) {
    Values.Categories values = (Values.Categories) series.columns().get(column);
    BitSet used = new BitSet();
    Arrays.stream(values.codes()).skip(firstRow()).filter(code -> code >= 0).forEach(used::set);
    return used.stream().mapToObj(values.labels()::get).collect(Collectors.toSet());
  }

  /** Whether no column is missing at a symbol's position. */
  boolean isObserved(int position) {
    int row = position + firstRow();
    for (int column = 0; column < types.size(); column++) {
      Values values = series.columns().get(column);
      if (values instanceof Values.Numbers numbers
          ? Double.isNaN(numbers.values()[row])
              || (types.get(column).isChange()
                  && (Double.isNaN(numbers.values()[row - 1])
                      || series.times()[row] - series.times()[row - 1] > series.maxGap()))
          : ((Values.Categories) values).codes()[row] < 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Counts the symbols that are scored and not missing.
   *
   * @throws SeriesProblem if there is none
   */
  public int observations(int conditionOn) {
    int count = (int) IntStream.range(conditionOn, length()).filter(this::isObserved).count();
    if (count == 0 && firstRow() > 0 && !series.data().gaps().isEmpty()) {
      throw new SeriesProblem(
          "no change is left, because its rows are further apart than --max-gap; raise it");
    } else if (count == 0) {
      int needed = firstRow() + conditionOn + 1;
      throw new SeriesProblem(
          "too short: it has %d row(s), the last at %s, and needs %d with %s; supply more history"
                  .formatted(
                      series.length(),
                      series.describeRow(series.length() - 1),
                      needed,
                      firstRow() > 0 ? "values in a row" : "a value")
              + (conditionOn > 0 ? " or lower --condition-on" : ""));
    }
    return count;
  }
}
