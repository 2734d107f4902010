package mom.job.internal.input.text;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.cell.ValueEvidence;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.ColumnSample.Content;
import mom.job.internal.input.columns.RoleGuess;
import mom.job.internal.input.text.HeaderSearch.HeaderPosition;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a delimited file, as inferred from its first rows.
 *
 * @param names of all columns; empty texts without a header
 * @param width the most cells that a row may fill
 * @param leastWidth the fewest cells that a row may have
 * @param decimal the decimal mark that the other columns or the delimiter imply
 * @param numeric whether the first value column seems to hold numbers
 * @param prose how wordy the first cells of the data are; only a wordier row can be a note
 * @param titles how many lines above the data are neither blank nor the header
 */
record TableLayout(
    TextEncoding encoding,
    CsvDialect dialect,
    int firstLine,
    List<String> names,
    int width,
    int leastWidth,
    ColumnRoles roles,
    @Nullable Decimal decimal,
    boolean numeric,
    ProseLevel prose,
    int titles)
    implements Serializable {
  private static final int SAMPLED = 100;

  static TableLayout of(
      FilePrefix prefix, DelimitedSample delimited, InputOptions options, boolean idIsKnown) {
    List<TextRow> lines = delimited.firstTable();
    if (lines.isEmpty()) {
      throw new BadInputException(
          prefix.text().contains("\"")
              ? "its first row opens a quote that is never closed. Close or remove it."
              : "it is empty.");
    }
    HeaderPosition found = HeaderSearch.in(lines, options);
    List<TextRow> below = lines.subList(Math.min(found.firstData(), lines.size()), lines.size());
    TextRow header = found.header() < 0 ? null : lines.get(found.header());
    if (below.isEmpty() && !prefix.text().contains("\"")) {
      throw new BadInputException(
          "it has no rows below its header. Give --no-header if that line is data.");
    }
    int width =
        options.sequenceRows
            ? below.stream().mapToInt(TextRow::filledWidth).max().orElse(0)
            : TextRow.usualWidth(below);
    List<TextRow> sample = sample(below, header, width);
    List<ColumnSample> columns = HeaderColumns.columns(lines, found, sample, width);
    ColumnRoles roles = RoleGuess.of(columns, options, idIsKnown);
    int named = header == null ? width : header.cells().size();
    for (ColumnSample column : columns) {
      named = column.name().isEmpty() ? named : Math.max(named, column.index() + 1);
    }
    boolean sequences = roles.shape() == ColumnRoles.Shape.SEQUENCES;
    return new TableLayout(
        prefix.encoding(),
        delimited.dialect(),
        firstLine(lines, found),
        columns.stream().map(ColumnSample::name).toList(),
        sequences && header == null ? InputLimits.COLUMNS : named,
        roles.shape() == ColumnRoles.Shape.LONG ? leastWidth(sample, roles, width) : 0,
        roles,
        decimal(delimited.dialect(), columns, sample),
        columns.get(roles.values()[0]).content() == Content.NUMBER,
        ProseLevel.usualIn(below),
        found.firstData() - (header == null ? 0 : 1));
  }

  /**
   * Returns the line at which the data begins. In a single column that is the line below the
   * header, since it may hold a missing value.
   */
  private static int firstLine(List<TextRow> lines, HeaderPosition found) {
    if (found.firstData() > 0) {
      TextRow above = lines.get(found.firstData() - 1);
      if (found.firstData() >= lines.size()
          || (above.cells().size() == 1
              && !above.cell(0).contains("\n")
              && !above.cell(0).contains("\r"))) {
        return above.number() + 1;
      }
    }
    return lines.get(found.firstData()).number();
  }

  /** The first rows of data, without notes and repeated headers. */
  private static List<TextRow> sample(List<TextRow> below, @Nullable TextRow header, int width) {
    List<TextRow> rows =
        below.stream()
            .filter(line -> header == null || !line.cells().equals(header.cells()))
            .filter(line -> width == 1 || line.filled() > 1 || !ProseLevel.isProse(line.cell(0)))
            .filter(line -> !ProseLevel.isRemark(line.cell(0)))
            .limit(SAMPLED)
            .toList();
    return rows.isEmpty() ? below : rows;
  }

  /**
   * Returns the fewest cells that a sound row has. Some programs leave out a row's last cells when
   * they are empty.
   */
  private static int leastWidth(List<TextRow> sample, ColumnRoles roles, int width) {
    int least = width;
    int[] used = roles.required();
    while (least > used[used.length - 1] + 1) {
      int column = least - 1;
      if (sample.stream().filter(line -> line.cell(column).isEmpty()).count()
          < Math.min(2, sample.size())) {
        break;
      }
      least--;
    }
    return roles.values()[roles.values().length - 1] == least - 1 ? least - 1 : least;
  }

  private static @Nullable Decimal decimal(
      CsvDialect dialect, List<ColumnSample> columns, List<TextRow> sample) {
    if (dialect.delimiter() == ',' && sample.stream().noneMatch(TextRow::quoted)) {
      return Decimal.POINT;
    }
    ValueEvidence evidence = new ValueEvidence();
    NumberParser parser = new NumberParser();
    MissingWords missing = new MissingWords(List.of());
    for (ColumnSample column : columns) {
      if (column.content() == Content.NUMBER) {
        column.cells().forEach(cell -> evidence.add(Cell.of(cell), parser, missing));
      }
    }
    return evidence.provenDecimal();
  }

  /** Files with equal signatures are assumed to write their numbers and dates alike. */
  String signature() {
    return dialect.delimiter() + names.toString() + Arrays.toString(roles.required());
  }
}
