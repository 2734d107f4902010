package mom.job.internal.input.text;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.columns.NameHint;
import mom.job.internal.input.text.HeaderSearch.HeaderPosition;

/** Finds the header of a table of words. Categories recur further down, and names do not. */
record WordHeader(List<TextRow> lines, int width, InputOptions options) {

  HeaderPosition find() {
    int row = 0;
    while (row + 1 < lines.size() && isTitle(row)) {
      row++;
    }
    return isHeader(row) ? new HeaderPosition(row, row + 1) : new HeaderPosition(-1, row);
  }

  private boolean isTitle(int row) {
    TextRow line = lines.get(row);
    String first = line.cell(0);
    if (countBelow(first, 0, row) > 0 || isValue(first) || isNamedByOption(line)) {
      return false;
    } else if (width > 1 && line.filled() == 1) {
      return !options.sequenceRows || ProseLevel.isProse(first) || isHeader(row + 1);
    }
    TextRow next = lines.get(row + 1);
    boolean prose = ProseLevel.of(first).exceeds(ProseLevel.usualIn(lines));
    return (ProseLevel.isRemark(first) && prose)
        || (isHeader(row + 1)
            && (prose
                || next.afterBlank()
                || isNamedByOption(next)
                || (HeaderSearch.knownNames(line) == 0 && HeaderSearch.knownNames(next) > 0)));
  }

  private boolean isHeader(int row) {
    TextRow line = lines.get(row);
    if (isNamedByOption(line)) {
      return true;
    } else if (options.sequenceRows) {
      return namesSteps(row);
    } else if (width == 1 && isValue(line.cell(0))) {
      return false;
    }
    for (int column = 0; column < line.cells().size(); column++) {
      int again = countBelow(line.cell(column), column, row);
      NameHint hint = NameHint.of(line.cell(column));
      // Files that were joined repeat their header now and then.
      boolean usualName = hint.isId() || hint.isValue();
      if (again > 0 && !(usualName && again * 20 < lines.size())) {
        return false;
      }
    }
    return true;
  }

  /** Whether a row names the steps of sequences: its cells all differ, and few are values. */
  private boolean namesSteps(int row) {
    TextRow line = lines.get(row);
    Set<String> below = new HashSet<>();
    lines
        .subList(row + 1, lines.size())
        .forEach(other -> below.addAll(other.cells().subList(1, other.cells().size())));
    List<String> names = line.cells().subList(0, line.filledWidth());
    boolean measurements =
        names.stream().anyMatch(name -> name.contains(".") && NumberParser.isNumberText(name));
    return row + 1 < lines.size()
        && !measurements
        && new HashSet<>(names).size() == names.size()
        && (NameHint.of(line.cell(0)).isId()
            || line.cell(0).isEmpty()
            || names.stream().filter(below::contains).count() * 2 < names.size());
  }

  private boolean isNamedByOption(TextRow line) {
    return options.values.stream()
        .anyMatch(name -> !isValue(name) && line.cells().stream().anyMatch(name::equalsIgnoreCase));
  }

  private static boolean isValue(String text) {
    return NumberParser.isNumberText(text) || MissingWords.isUsual(Cell.of(text));
  }

  private int countBelow(String text, int column, int row) {
    return text.isEmpty()
        ? 0
        : Collections.frequency(TextRow.column(lines.subList(row + 1, lines.size()), column), text);
  }
}
