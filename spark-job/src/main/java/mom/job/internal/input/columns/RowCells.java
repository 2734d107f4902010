package mom.job.internal.input.columns;

import mom.job.internal.input.cell.Cell;

/** The cells of one row, valid until the next row is read. */
public interface RowCells {
  int width();

  /** The cell's text; empty beyond the row's end. */
  Cell cell(int column);

  /** Whether the column has a numeric type, so that its cells need no parsing. */
  default boolean holdsNumbers(int column) {
    return false;
  }

  /** The number in a column that holds them; NaN if there is none. */
  default double number(int column) {
    throw new UnsupportedOperationException();
  }

  /** Whether the cell has a date or timestamp type and is not null. */
  default boolean holdsTime(int column) {
    return false;
  }

  /** The microseconds since 1970 in a cell that holds a time. */
  default long time(int column) {
    throw new UnsupportedOperationException();
  }

  /** How far the local clock of such a cell is ahead of UTC. */
  default int offsetSeconds(int column) {
    return 0;
  }
}
