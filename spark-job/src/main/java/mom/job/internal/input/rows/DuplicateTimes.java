package mom.job.internal.input.rows;

import java.util.ArrayList;
import java.util.List;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Duplicates;

/** Applies {@code --duplicates} to the rows of a series that share a time. */
final class DuplicateTimes {
  private final JoinedRows rows;
  private final RowSource source;
  private final Duplicates rule;
  private int replaced;
  private int repeated;

  DuplicateTimes(JoinedRows rows, RowSource source, InputOptions options) {
    this.rows = rows;
    this.source = source;
    this.rule = options.duplicates;
  }

  /** Narrows the first {@code count} rows of {@code order} in place, and counts what remains. */
  int drop(int[] order, int count, long[] times, TimeKind kind) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = order[i];
      if (rule == Duplicates.KEEP || kept == 0 || times[order[kept - 1]] != times[row]) {
        order[kept++] = row;
      } else {
        order[kept - 1] = choose(order[kept - 1], row, kind, times[row]);
      }
    }
    return kept;
  }

  /** Returns warnings that count the dropped rows. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (replaced > 0) {
      warnings.add("rows replaced by a later row of the same time: " + replaced);
    }
    if (repeated > 0) {
      warnings.add(
          "rows dropped because they repeat a time and add no new value: %s (give --duplicates keep if every row is an event)"
              .formatted(repeated));
    }
    return warnings;
  }

  private int choose(int earlier, int later, TimeKind kind, long time) {
    boolean blank = rows.isBlank(earlier) || rows.isBlank(later);
    for (int column = 0; !blank && column < source.names().size(); column++) {
      if (!isSame(earlier, later, column)) {
        if (rule == Duplicates.FAIL) {
          throw conflict(earlier, later, column, kind, time);
        }
        replaced++;
        return later;
      }
    }
    repeated++;
    // A correction may differ in its high, low or volume alone.
    return rows.isBlank(earlier) || (rule == Duplicates.LAST && !blank) ? later : earlier;
  }

  private BadInputException conflict(int earlier, int later, int column, TimeKind kind, long time) {
    // The likelier remedy comes first: categories and times of day mostly record events, while a
    // second price on one day is mostly a correction.
    String keep = "--duplicates keep if every row is an event";
    String last = "--duplicates last if a later row corrects an earlier one";
    boolean events = source.isText(column) || kind == TimeKind.INSTANT;
    String values = rows.describe(earlier, column) + " and " + rows.describe(later, column);
    return new BadInputException(
        "two different values at %s: %s. Give %s, or --id if they belong to different series."
            .formatted(
                kind.describe(time), values, events ? keep + ", " + last : last + ", " + keep));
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
