package mom.job.internal.input.text;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import mom.job.internal.BadInputException;
import mom.job.internal.input.FileSplit;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.rows.IdSample;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.workbook.SheetText;
import mom.job.internal.input.workbook.Workbook;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** What the first pass learns about one split. Lines count from the split's start. */
final class SplitScan implements Serializable {
  private static final long serialVersionUID = 1;

  final FileSplit split;
  @Nullable TableLayout layout;
  @Nullable SchemaInference inference;
  @Nullable String failure;
  @Nullable String codePage;
  String sheetNote = "";
  boolean daysFrom1904;

  /** Whether the file must be read in one piece after all. */
  boolean needsWhole;

  long failedLine;
  long lines;
  long lastData;
  long lastNote;
  boolean gaps;

  /** The line of a second table's header, or 0. Nothing from there on is read. */
  long secondTable;

  private SplitScan(FileSplit split) {
    this.split = split;
  }

  static SplitScan of(FileSplit split, Storage storage, InputOptions options, IdSample ids) {
    SplitScan scan = new SplitScan(split);
    try {
      scan.read(storage, options, ids);
    } catch (MalformedTextException e) {
      scan.failedLine = e.line;
      scan.failure = e.getMessage();
      // The split may have begun or ended inside quotes.
      scan.needsWhole = !split.isWhole();
    } catch (BadInputException e) {
      scan.failure = e.getMessage();
    } catch (IOException e) {
      scan.failure = ReadErrors.describeListed(e);
    }
    return scan;
  }

  private void read(Storage storage, InputOptions options, IdSample ids) throws IOException {
    SheetText sheet = Workbook.read(storage, split.file(), options);
    FileSplit text = sheet == null ? split : split.withContent(sheet.bytes());
    FilePrefix prefix = FilePrefix.read(storage, text.file(), options.charset);
    TableLayout found = layout(prefix, sheet, options);
    layout = found;
    needsWhole =
        !split.isWhole()
            && (!prefix.splittable()
                || prefix.bytes() > split.bytes()
                || found.roles().shape() == ColumnRoles.Shape.SEQUENCES);
    if (needsWhole) {
      return;
    }
    SchemaInference seen = new SchemaInference(found.roles(), options, split.file().id(), ids);

    try (TextSplit rows = new TextSplit(storage, text, found, options)) {
      RowCursor row = rows.row;
      scanRows(row, rows.classifier, found, seen);
      // LineFilter adds a line break before its end mark, which is not a line of the file.
      lines = row.line() - 1;
      needsWhole |= !split.isWhole() && row.spannedLines();
      codePage = rows.text.guessedCodePage();
    }
    inference = seen;
  }

  private TableLayout layout(FilePrefix prefix, @Nullable SheetText sheet, InputOptions options) {
    boolean idIsKnown = split.file().hasIdInFolder(options);
    if (sheet == null) {
      return TableLayout.of(prefix, DelimitedSample.of(prefix.text(), options), options, idIsKnown);
    }
    sheetNote = sheet.note();
    daysFrom1904 = sheet.countsDaysFrom1904();
    // A column of formulas without values looks empty, which would mislead a guess.
    sheet.requireStoredValues(column -> options.values.isEmpty(), 0);
    TableLayout found =
        TableLayout.of(prefix, DelimitedSample.split(prefix.text(), '\t'), options, idIsKnown);
    int[] required = found.roles().required();
    sheet.requireStoredValues(
        column -> Arrays.binarySearch(required, column) >= 0, found.firstLine());
    return found;
  }

  private void scanRows(
      RowCursor row, RowClassifier classifier, TableLayout table, SchemaInference seen)
      throws IOException {
    // These describe the rows since the last row of data.
    long notes = 0;
    long header = 0;
    boolean blank = false;
    while (row.next()) {
      RowClassifier.RowKind kind = classifier.classify(row);
      blank |= row.filled() == 0;
      if (blank && lastData > 0 && header == 0 && classifier.headsAnotherTable(row, notes > 0)) {
        header = row.line();
      } else if (kind == RowClassifier.RowKind.NOTE) {
        notes++;
        lastNote = row.line();
      } else if (kind == RowClassifier.RowKind.DATA) {
        // A note or a header here may start a second table, which later splits could not know.
        needsWhole |= !split.isWhole() && (notes > 0 || header > 0);
        if (header > 0) {
          secondTable = header;
          return;
        }
        gaps |= table.width() == 1 && lastData > 0 && row.line() > lastData + 1;
        lastData = row.line();
        seen.addRowsWithoutId(notes);
        if (classifier.widthProblem(row) == null) {
          seen.add(row);
        } else if (row.cell(table.roles().id()).isEmpty()) {
          seen.addRowsWithoutId(1);
        }
        notes = 0;
        blank = false;
      }
    }
    needsWhole |= !split.isLast() && (notes > 0 || header > 0);
  }
}
