package mom.job.internal.tables;

import java.io.Serializable;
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
}
