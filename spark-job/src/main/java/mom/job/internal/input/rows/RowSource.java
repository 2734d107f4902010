package mom.job.internal.input.rows;

import java.io.Serializable;
import java.util.List;

/**
 * What the rows of one file or table have in common.
 *
 * @param order the source's position among all, which orders rows of equal time
 * @param name a file's name, or empty where rows have no lines
 * @param names of the value columns, and after them of the covariates
 * @param categories for each value column, whether it holds categories
 * @param pooled whether a column of categories, after the values, holds the pool
 * @param bars whether three further columns hold the high, the low and the volume
 * @param returns the name of a last column, which holds the returns beside a price; or empty
 * @param padded whether blanks before a series' first value and after its last are mere padding
 */
public record RowSource(
    int order,
    String name,
    Timing timing,
    List<String> names,
    int covariates,
    List<Boolean> categories,
    boolean pooled,
    boolean bars,
    String returns,
    boolean padded)
    implements Serializable {
  /** Where the rows' times come from. */
  public enum Timing {
    /** There are none, and rows count from 1. */
    COUNTED,
    STEPS,
    CALENDAR
  }

  /** The number of value columns, without the covariates. */
  int valueColumns() {
    return names.size() - covariates;
  }

  /** The column of the high, if there are bars. */
  int firstOfBar() {
    return names.size() + (pooled ? 1 : 0);
  }

  int width() {
    return firstOfBar() + (bars ? 3 : 0) + (returns.isEmpty() ? 0 : 1);
  }

  boolean isText(int column) {
    return column < names.size() ? categories.get(column) : column < firstOfBar();
  }
}
