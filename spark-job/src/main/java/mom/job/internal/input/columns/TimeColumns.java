package mom.job.internal.input.columns;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.TypedValue;

/**
 * The columns that make a row's time.
 *
 * @param date one column, or those of year, month and perhaps day; none if rows are counted
 * @param clock the column of the time of day, or -1
 * @param clockDigits how many digits a time of day without colons has in full
 * @param namedAsDate whether the name suggests dates, so that numbers are not steps
 */
public record TimeColumns(int[] date, int clock, int clockDigits, boolean namedAsDate)
    implements Serializable {
  static final TimeColumns NONE = new TimeColumns(new int[0], -1, 0, false);

  public boolean exist() {
    return date.length > 0;
  }

  /** The only column, or -1. */
  public int single() {
    return date.length == 1 && clock < 0 ? date[0] : -1;
  }

  public IntStream all() {
    return IntStream.concat(Arrays.stream(date), IntStream.of(clock)).filter(column -> column >= 0);
  }

  /** The row's time if it lies in one cell, which may have a time type. */
  public TypedValue typed(RowCells row) {
    return single() < 0 ? TypedValue.NONE : row.typed(single());
  }

  /** The row's time as one text, put together in {@code buffer} if need be. */
  public Cell text(RowCells row, Cell buffer) {
    if (single() >= 0 || row.cell(date[0]).isEmpty()) {
      return row.cell(date[0]);
    }
    buffer.clear();
    for (int i = 0; i < date.length; i++) {
      if (i > 0) {
        buffer.append('-');
      }
      buffer.append(row.cell(date[i]));
    }
    if (clock >= 0 && !row.cell(clock).isEmpty()) {
      buffer.append(' ');
      for (int digits = row.cell(clock).length(); digits < clockDigits; digits++) {
        buffer.append('0');
      }
      buffer.append(row.cell(clock));
    }
    return buffer;
  }
}
