package mom.job.internal.input.rows;

import mom.job.internal.BadInputException;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.InputOptions;

/** Applies {@code --duplicates} to the rows of a series that share a time. */
final class DuplicateTimes {
  private final JoinedRows rows;
  private final RowSource source;
  private final boolean keepsLast;
  private int replaced;

  DuplicateTimes(JoinedRows rows, RowSource source, InputOptions options) {
    this.rows = rows;
    this.source = source;
    this.keepsLast = options.duplicates() == InputOptions.Duplicates.LAST;
  }

  /**
   * Narrows the first {@code count} rows of {@code order} in place, and returns how many remain.
   */
  int drop(int[] order, int count, long[] times, TimeKind kind) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = order[i];
      if (kept == 0 || times[order[kept - 1]] != times[row]) {
        order[kept++] = row;
      } else if (rows.isBlank(order[kept - 1])) {
        order[kept - 1] = row;
      } else if (!rows.isBlank(row)) {
        order[kept - 1] = choose(order[kept - 1], row, kind, times[row]);
      }
    }
    return kept;
  }

  /** How many rows gave way to a later one with another value. */
  int replaced() {
    return replaced;
  }

  private int choose(int earlier, int later, TimeKind kind, long time) {
    for (int column = 0; column < source.names().size(); column++) {
      if (isSame(earlier, later, column)) {
        continue;
      } else if (!keepsLast) {
        throw new BadInputException(
            "two different values at "
                + kind.describe(time)
                + ": "
                + rows.describe(earlier, column)
                + " and "
                + rows.describe(later, column)
                + ". Give --duplicates last to keep the later row, or --id if they belong to different series.");
      }
      replaced++;
      return later;
    }
    return earlier;
  }

  private boolean isSame(int one, int other, int column) {
    if (rows.isMissing(one, column) || rows.isMissing(other, column)) {
      return rows.isMissing(one, column) == rows.isMissing(other, column);
    }
    return source.isText(column)
        ? rows.label(one, column).equals(rows.label(other, column))
        : rows.number(one, column) == rows.number(other, column);
  }
}
