package mom.job.internal.input.text;

import java.io.IOException;
import java.io.Serializable;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.rows.SchemaInference;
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

  /** Whether the file must be read in one piece after all. */
  boolean needsWhole;

  long failedLine;
  long lines;
  long lastData;
  long lastNote;
  boolean gaps;

  private SplitScan(FileSplit split) {
    this.split = split;
  }

  static SplitScan of(FileSplit split, Storage storage, InputOptions options) {
    SplitScan scan = new SplitScan(split);
    try {
      scan.read(storage, options);
    } catch (MalformedTextException e) {
      scan.failedLine = e.line;
      scan.failure = e.getMessage();
      // The split may have begun or ended inside quotes.
      scan.needsWhole = !split.isWhole();
    } catch (BadInputException e) {
      scan.failure = e.getMessage();
    } catch (IOException e) {
      scan.failure = ReadErrors.describe(e);
    }
    return scan;
  }

  private void read(Storage storage, InputOptions options) throws IOException {
    FilePrefix prefix = FilePrefix.read(storage, split.file().entry(), options.charset());
    TableLayout found = TableLayout.of(prefix, options, split.file().idFromFolder());
    layout = found;
    needsWhole =
        !split.isWhole()
            && (!prefix.splittable()
                || prefix.bytes() > split.bytes()
                || found.roles().shape() == ColumnRoles.Shape.SEQUENCES);
    if (needsWhole) {
      return;
    }
    SchemaInference seen = new SchemaInference(found.roles(), options, split.file().id());
    RowClassifier classifier = new RowClassifier(found, options);
    try (DecodingReader text = split.open(storage, found.encoding())) {
      RowCursor row = split.rows(text, found);
      long previous = 0;
      while (row.next()) {
        RowClassifier.RowKind kind = classifier.classify(row);
        if (kind == RowClassifier.RowKind.DATA) {
          gaps |= found.width() == 1 && previous > 0 && row.line() > previous + 1;
          previous = row.line();
          if (classifier.widthProblem(row) == null) {
            seen.add(row);
          }
        } else if (kind == RowClassifier.RowKind.NOTE) {
          lastNote = row.line();
        }
      }
      lastData = previous;
      // LineFilter adds a line break before its end mark, which is not a line of the file.
      lines = row.line() - 1;
      needsWhole = !split.isWhole() && row.spannedLines();
      codePage = text.guessedCodePage();
    }
    inference = seen;
  }
}
