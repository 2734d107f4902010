package mom.job.internal.tables;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.engine.Fn;
import org.jspecify.annotations.Nullable;

/**
 * A table of a run directory, and how to get its rows from an element of the results.
 *
 * @param name the file's name without its ending
 * @param rows computed lazily; a cell is of its column's {@link Type}, or null where it is empty
 */
public record Table<T>(String name, List<Column> columns, Fn<T, Iterable<@Nullable Object[]>> rows)
    implements Serializable {

  /** What a column holds. */
  public enum Type {
    /** A {@code String}: the user's text, or ours. */
    TEXT,
    /** A {@code Long} or an {@code Integer}. */
    INTEGER,
    /** A {@code Double}, which may be infinite and is never NaN. */
    NUMBER,
    /** A {@link Time} whose kind is {@code STEP}. */
    STEP,
    /** A {@link Time} whose kind is {@code DATE}. */
    DATE,
    /** A {@link Time} whose kind is {@code DATE} or {@code INSTANT}. */
    INSTANT,
    /** A {@link Time} of any kind, stored as text. */
    MIXED_TIME
  }

  /** A column's heading and type. */
  public record Column(String name, Type type) implements Serializable {}

  /** A cell that holds a time. */
  public record Time(TimeKind kind, long value) implements Serializable {}

  /** Lists a table's columns. */
  public static final class Columns {
    private final List<Column> columns = new ArrayList<>();

    public Columns add(Type type, String... names) {
      Arrays.stream(names).forEach(heading -> columns.add(new Column(heading, type)));
      return this;
    }

    public List<Column> list() {
      return List.copyOf(columns);
    }

    /** Returns a table with a few rows for each result. Cells left out at a row's end are empty. */
    public <T> Table<T> table(String name, FewRows<T> source) {
      int width = columns.size();
      return new Table<>(
          name,
          list(),
          result -> {
            List<@Nullable Object[]> all = new ArrayList<>();
            source.addTo(cells -> all.add(Arrays.copyOf(cells, width)), result);
            return all;
          });
    }
  }

  /** Takes rows. */
  @FunctionalInterface
  public interface Rows {
    void add(@Nullable Object... cells);
  }

  /** Gives the rows of one result. */
  @FunctionalInterface
  public interface FewRows<T> extends Serializable {
    void addTo(Rows rows, T result);
  }

  /** Gives a part of a result, which it may lack. */
  @FunctionalInterface
  public interface Part<R, T> extends Serializable {
    @Nullable T of(R result);
  }

  /** Returns this table for results that may hold one of its own kind. */
  public <R> Table<R> from(Part<R, T> part) {
    Fn<T, Iterable<@Nullable Object[]>> own = rows;
    return new Table<>(
        name,
        columns,
        result -> {
          T present = part.of(result);
          return present == null ? List.of() : own.apply(present);
        });
  }
}
