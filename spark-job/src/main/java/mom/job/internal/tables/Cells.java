package mom.job.internal.tables;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.Values;
import mom.internal.json.Json;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.Tally;
import mom.job.internal.dataset.TimeKind;
import org.jspecify.annotations.Nullable;

/**
 * The columns that tables of rows share, typed for all the series of a run.
 *
 * @param values the type of each value column
 */
public record Cells(Table.Type time, List<Table.Type> values) implements Serializable {

  public static Cells of(Tally series) {
    return new Cells(
        typeOf(series.timeKinds()),
        series.numericColumns().stream()
            .map(numeric -> numeric ? Table.Type.NUMBER : Table.Type.TEXT)
            .toList());
  }

  private static Table.Type typeOf(Set<TimeKind> kinds) {
    if (kinds.contains(TimeKind.STEP)) {
      return kinds.size() == 1 ? Table.Type.STEP : Table.Type.MIXED_TIME;
    }
    return kinds.contains(TimeKind.INSTANT) ? Table.Type.INSTANT : Table.Type.DATE;
  }

  /** The name of something that each value column has: {@code value}, {@code value_2} and so on. */
  public static String ofColumn(String name, int column) {
    return column == 0 ? name : name + "_" + (column + 1);
  }

  /** Columns of probabilities, such as {@code filtered_0} and {@code filtered_1}. */
  public static List<Table.Column> byState(String name, int states) {
    return IntStream.range(0, states)
        .mapToObj(x -> new Table.Column(name + "_" + x, Table.Type.NUMBER))
        .toList();
  }

  /** What the filter says of a row: its symbol, its score and each state's probability. */
  public static List<Table.Column> filterColumns(int states) {
    return Stream.concat(
            Stream.of(
                new Table.Column("symbol", Table.Type.TEXT),
                new Table.Column("log_score", Table.Type.NUMBER)),
            byState("filtered", states).stream())
        .toList();
  }

  /** Adds a cell for each of {@code states}; those beyond the model's own are empty. */
  public static void addByState(List<@Nullable Object> cells, double[] probabilities, int states) {
    for (int x = 0; x < states; x++) {
      cells.add(x < probabilities.length ? probabilities[x] : null);
    }
  }

  /** A number's cell, which is empty where there is no number. */
  public static @Nullable Double number(double value) {
    return Double.isNaN(value) ? null : value;
  }

  /** The columns {@code id}, {@code time} and {@code value}, in a list that may be added to. */
  public List<Table.Column> leadingColumns() {
    List<Table.Column> columns = new ArrayList<>();
    columns.add(new Table.Column("id", Table.Type.TEXT));
    columns.add(new Table.Column("time", time));
    for (int i = 0; i < values.size(); i++) {
      columns.add(new Table.Column(ofColumn("value", i), values.get(i)));
    }
    return columns;
  }

  /** A row's cells under {@link #leadingColumns}, in a list that may be added to. */
  public List<@Nullable Object> leading(Series series, int row) {
    List<@Nullable Object> cells = new ArrayList<>(16);
    cells.add(series.id());
    cells.add(new Table.Time(series.timeKind(), series.times()[row]));
    for (int i = 0; i < values.size(); i++) {
      cells.add(
          i < series.columns().size() ? value(series.columns().get(i), row, values.get(i)) : null);
    }
    return cells;
  }

  private static @Nullable Object value(Values column, int row, Table.Type type) {
    if (column instanceof Values.Categories categories) {
      int code = categories.codes()[row];
      return code < 0 ? null : categories.labels().get(code);
    }
    Double number = number(((Values.Numbers) column).values()[row]);
    return number == null || type == Table.Type.NUMBER ? number : Json.write(number);
  }

  /** Rows that are computed one at a time, in order. */
  public static Iterable<@Nullable Object[]> rows(
      int count, IntFunction<List<@Nullable Object>> rowAt) {
    return () ->
        new Iterator<>() {
          private int next;

          @Override
          public boolean hasNext() {
            return next < count;
          }

          @Override
          public @Nullable Object[] next() {
            return rowAt.apply(next++).toArray();
          }
        };
  }
}
