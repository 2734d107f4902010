package mom.job.internal.input.columns;

import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.TypedValue;

/** The cells of one row, valid until the next row is read. */
public interface RowCells {
  int width();

  /** The cell's text; empty beyond the row's end. */
  Cell cell(int column);

  /** The cell with its type, where the table has types. */
  default TypedValue typed(int column) {
    return TypedValue.NONE;
  }
}
