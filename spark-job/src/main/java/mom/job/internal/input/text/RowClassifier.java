package mom.job.internal.input.text;

import java.util.Arrays;
import java.util.Set;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.DateParser;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TimeReader;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.NameHint;
import org.jspecify.annotations.Nullable;

/** Tells rows of data from the blank rows, comments and notes among them. Not thread-safe. */
final class RowClassifier {
  /** What a row is. */
  enum RowKind {
    DATA,
    /** A blank row, a comment or a repeated header. */
    IGNORED,
    /** Text that is a footnote if no data follows it, and a faulty row otherwise. */
    NOTE
  }

  private static final Set<String> TOTALS =
      Set.of("total", "totals", "sum", "average", "mean", "summe", "gesamt");

  private final TableLayout layout;
  private final ColumnRoles roles;
  private final DateParser dates = new DateParser();
  private final NumberParser numbers = new NumberParser();
  private final @Nullable TimeReader pattern;
  private boolean afterGap;
  private String lastNote = "";
  private long lastNoteLine;

  RowClassifier(TableLayout layout, InputOptions options) {
    this.layout = layout;
    this.roles = layout.roles();
    TimeFormat given = TimeFormat.of(options.dateFormat);
    this.pattern = given.pattern() == null ? null : new TimeReader(given);
  }

  RowKind classify(RowCursor row) {
    if (row.filled() == 0) {
      // pandas writes a single column's missing value as two quotes.
      boolean missing = layout.width() == 1 && row.hasQuotes();
      afterGap = !missing;
      return missing ? RowKind.DATA : RowKind.IGNORED;
    }
    RowKind kind = roles.time().exist() ? classifyTimed(row) : classifyUntimed(row);
    afterGap &= kind != RowKind.DATA;
    return kind;
  }

  private RowKind classifyTimed(RowCursor row) {
    Cell time = row.cell(roles.time().date()[0]);
    Cell value = row.cell(roles.values()[0]);
    boolean startsWithDigit = !time.isEmpty() && Character.isDigit(time.charAt(0));
    if ((startsWithDigit && !value.isEmpty())
        || dates.parse(time) != DateParser.Form.NONE
        || (pattern != null && pattern.read(time))) {
      return RowKind.DATA;
    } else if (repeatsHeader(row) || isComment(row.cell(0))) {
      return RowKind.IGNORED;
    }
    String text = time.toString();
    if (Arrays.stream(roles.values()).allMatch(column -> row.cell(column).isEmpty())
        || isTotal(row.cell(0).toString())
        || ProseLevel.isRemark(row.cell(0).toString())) {
      return RowKind.NOTE;
    } else if (time.isEmpty() || MissingWords.isUsual(time)) {
      return time.isEmpty() && ProseLevel.isRemark(value.toString()) ? RowKind.NOTE : RowKind.DATA;
    }
    boolean undated = text.chars().noneMatch(Character::isDigit) || ProseLevel.isProse(text);
    boolean unvalued = layout.numeric() ? !numbers.isNumber(value) : undated;
    return unvalued
            || (undated && (afterGap || ProseLevel.isProse(text) || row.width() != layout.width()))
        ? RowKind.NOTE
        : RowKind.DATA;
  }

  private RowKind classifyUntimed(RowCursor row) {
    if (repeatsHeader(row)) {
      return RowKind.IGNORED;
    }
    Cell first = row.cell(0);
    if (layout.prose() == ProseLevel.REMARK
        || first.length() < 3
        || (Character.isDigit(first.charAt(0)) && !afterGap)) {
      return RowKind.DATA;
    }
    String text = first.toString();
    if (text.startsWith("# ")) {
      return RowKind.IGNORED;
    }
    boolean apart =
        afterGap
            || (row.filled() == 1 && layout.width() > 1)
            || (layout.numeric() && !numbers.isNumber(row.cell(roles.values()[0])));
    if (!ProseLevel.isRemark(text)
        && !(apart && ProseLevel.of(text).exceeds(layout.prose()))
        && !(layout.numeric() && isTotal(text))) {
      return RowKind.DATA;
    }
    // An id may read like a note. But it comes again on the next line, or a whole sequence follows
    // it.
    boolean recurs = row.line() == lastNoteLine + 1 && text.equals(lastNote);
    boolean leadsSequence =
        roles.shape() == ColumnRoles.Shape.SEQUENCES
            && row.filled() > roles.values().length
            && !apart
            && !isTotal(text);
    lastNote = text;
    lastNoteLine = row.line();
    return roles.id() == 0 && (recurs || leadsSequence) ? RowKind.DATA : RowKind.NOTE;
  }

  /**
   * Whether a row below a blank line is the header of another table. Without a title above it, a
   * copy of this table's header only shows that files were joined, and other words must look like
   * column names.
   */
  boolean headsAnotherTable(RowCursor row, boolean belowTitle) {
    if (repeatsHeader(row)) {
      return belowTitle;
    } else if (!layout.numeric() || row.filled() < 2) {
      return false;
    }
    for (int i = 0; i < row.width(); i++) {
      Cell cell = row.cell(i);
      if (numbers.isNumber(cell) || dates.isDate(cell) || MissingWords.isUsual(cell)) {
        return false;
      }
    }
    return belowTitle
        || row.cell(0).isEmpty()
        || HeaderSearch.knownNames(TextRow.of(row, false)) > 0;
  }

  /** Whether a cell begins a comment. A spreadsheet's #N/A, #VALUE! and ##### do not. */
  private static boolean isComment(Cell first) {
    return first.toString().matches("(?s)#(#* .*|.*[a-z].*)?");
  }

  static boolean isTotal(String first) {
    return TOTALS.contains(NameHint.key(first));
  }

  private boolean repeatsHeader(RowCursor row) {
    for (int column : roles.values()) {
      if (row.cell(column).isEmpty() || !row.cell(column).is(layout.names().get(column))) {
        return false;
      }
    }
    // In a single column, the word that was taken for the header may really be a rare category.
    return layout.width() > 1
        ? roles.time().exist() || row.cell(0).is(layout.names().get(0))
        : layout.numeric() || NameHint.of(layout.names().get(0)) != NameHint.UNKNOWN;
  }

  /** What is wrong with the number of the row's cells, or null. */
  @Nullable String widthProblem(RowCursor row) {
    if (row.filledWidth() > layout.width()) {
      return "has "
          + row.filledWidth()
          + " cells where the table has "
          + layout.width()
          + ". Put quotes around a cell that holds the delimiter, or give --delimiter.";
    }
    return row.width() >= layout.leastWidth()
        ? null
        : "has only "
            + row.width()
            + " of the table's "
            + layout.width()
            + " cells. Complete or remove it.";
  }
}
