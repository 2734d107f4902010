package mom.encoding;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * How a row of values becomes one symbol. Several columns make a joint symbol, numbered with the
 * last column changing fastest. Immutable.
 *
 * @param columns at least one
 */
public record Encoding(List<ColumnEncoding> columns) implements SeriesEncoding {
  private static final int MISSING = -1;
  private static final int UNKNOWN = -2;

  /** Checks and copies the list. */
  public Encoding {
    if (columns.isEmpty()) {
      throw new IllegalArgumentException("an encoding needs at least one column");
    }
    columns = List.copyOf(columns);
  }

  /** Returns the encoding of these columns. */
  public static Encoding of(ColumnEncoding... columns) {
    return new Encoding(List.of(columns));
  }

  /**
   * Learns bins that each hold an equal share of a series' transformed values, as suits changes. A
   * value that is several of the quantiles gets one bin to itself, so there may be fewer bins.
   *
   * @param values oldest first; NaN is missing
   */
  public static Encoding quantiles(EncodingType type, double[] values, int bins) {
    double[] numbers = type.transform(values);
    return of(
        new ColumnEncoding.Binned(
            type,
            Bins.quantiles(numbers, bins).separatingTies().merged().withQuantilesOf(numbers)));
  }

  /** As {@link #quantiles}, with bins of equal width from minimum to maximum, as suits levels. */
  public static Encoding equalWidth(EncodingType type, double[] values, int bins) {
    double[] numbers = type.transform(values);
    Bins range = Bins.quantiles(numbers, 1);
    return of(
        new ColumnEncoding.Binned(
            type,
            Bins.equalWidth(range.minimum(), range.maximum(), bins)
                .merged()
                .withQuantilesOf(numbers)));
  }

  /**
   * Returns a series' symbols under the shared bins: one fewer than the values for changes, and -1
   * where one is missing. For a pool whose series have bins of their own, use {@link
   * #encode(SeriesData)}.
   *
   * @throws IllegalStateException unless the encoding is of one column of numbers
   */
  public int[] encode(double... values) {
    if (columns.size() == 1 && columns.get(0) instanceof ColumnEncoding.Binned binned) {
      return binned.encode(values);
    }
    throw new IllegalStateException("the encoding is not of one column of numbers");
  }

  /**
   * Returns a series' symbols as the commands make them: under its own bins if it has any, and
   * joint if there are several columns. Position 0 is the row {@link #firstRow}. A symbol is -2 if
   * a part of it is an unknown category, or else -1 if a part is missing.
   *
   * @throws IllegalArgumentException if the columns do not suit, or a value has no logarithm
   */
  public int[] encode(SeriesData series) {
    check(series);
    int[] symbols = new int[Math.max(0, series.length() - firstRow())];
    for (int i = 0; i < columns.size(); i++) {
      IntUnaryOperator partAt = parts(series, i);
      int size = columns.get(i).size();
      for (int t = 0; t < symbols.length; t++) {
        int part = partAt.applyAsInt(t);
        symbols[t] =
            symbols[t] < 0 || part < 0 ? Math.min(symbols[t], part) : symbols[t] * size + part;
      }
    }
    return symbols;
  }

  private IntUnaryOperator parts(SeriesData series, int index) {
    ColumnEncoding column = columns.get(index);
    int first = firstRow();
    if (column instanceof ColumnEncoding.Binned binned) {
      double[] numbers = series.transformed(index, binned.type(), first);
      Bins bins = binned.binsOf(series.id());
      return t -> bins.binOf(numbers[t]);
    }
    Values.Categories categories = (Values.Categories) series.columns().get(index);
    // The map holds only this series' labels, which may be few of the model's symbols.
    Map<String, Integer> known = new HashMap<>();
    categories.labels().forEach(label -> known.put(label, UNKNOWN));
    for (int symbol = 0; symbol < column.size(); symbol++) {
      known.replace(column.symbols().get(symbol), symbol);
    }
    int[] symbolOfCode =
        categories.labels().stream()
            .mapToInt(label -> known.getOrDefault(label, UNKNOWN))
            .toArray();
    int[] codes = categories.codes();
    return t -> codes[t + first] < 0 ? MISSING : symbolOfCode[codes[t + first]];
  }

  @Override
  public List<EncodingType> types() {
    return columns.stream().map(ColumnEncoding::type).toList();
  }

  /** Whether a column needs the previous row, so that the first row gives no symbol. */
  public boolean usesChanges() {
    return firstRow() > 0;
  }

  /** Returns the number of symbols, or {@link Integer#MAX_VALUE} if there are more than that. */
  public int size() {
    long size = 1;
    for (ColumnEncoding column : columns) {
      size = Math.min(Integer.MAX_VALUE, size * column.size());
    }
    return (int) size;
  }

  /**
   * Returns the symbols' names. A joint symbol's name is its parts joined by {@code |}, with a
   * backslash before any {@code |} or backslash within a part.
   */
  public List<String> symbols() {
    if (columns.size() == 1) {
      return columns.get(0).symbols();
    }
    List<String> names = columns.get(0).symbols().stream().map(Encoding::escaped).toList();
    for (ColumnEncoding column : columns.subList(1, columns.size())) {
      List<String> parts = column.symbols();
      names =
          names.stream()
              .flatMap(name -> parts.stream().map(part -> name + "|" + escaped(part)))
              .toList();
    }
    return names;
  }

  private static String escaped(String part) {
    return part.replace("\\", "\\\\").replace("|", "\\|");
  }

  /** Returns the number that a joint symbol has in one of its columns. */
  public int part(int symbol, int column) {
    int rest = symbol;
    for (int later = columns.size() - 1; later > column; later--) {
      rest /= columns.get(later).size();
    }
    return rest % columns.get(column).size();
  }

  @Override
  public boolean isOwn(String seriesId) {
    return columns.stream()
        .anyMatch(
            column ->
                column instanceof ColumnEncoding.Binned binned
                    && binned.seriesBins().containsKey(seriesId));
  }
}
