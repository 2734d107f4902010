package mom.job.internal.input.rows;

import java.io.Closeable;
import java.io.IOException;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.columns.RowCells;
import org.jspecify.annotations.Nullable;

/** Walks through the rows of data in one split of the input. */
public interface Rows extends Closeable {
  /** Returns the next row, or null at the end. */
  @Nullable RowCells next() throws IOException;

  /** The row's line in its file, or 0 where rows have none. */
  default int line() {
    return 0;
  }

  /** What is wrong with the number of the row's cells, or null. */
  default @Nullable String widthProblem() {
    return null;
  }

  /** Whether an id or a category shows that the charset is wrong. */
  default boolean garbles(Cell label) {
    return false;
  }

  @Override
  default void close() throws IOException {}
}
