package mom.job.internal.input.text;

import java.io.IOException;
import java.io.InputStream;
import mom.job.internal.BadInputException;
import mom.job.internal.input.FileSplit;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.rows.Rows;
import mom.job.internal.input.workbook.SheetText;
import mom.job.internal.input.workbook.Workbook;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** The rows of data in one split of a delimited file. */
final class TextSplit implements Rows {
  final DecodingReader text;
  final RowCursor row;
  final RowClassifier classifier;
  private long linesBefore;
  private long lastLine;
  private boolean skipsNotes;
  private final FileSplit split;

  /** Opens a file of text, or a workbook. */
  static TextSplit open(Storage storage, FileSplit split, TableLayout layout, InputOptions options)
      throws IOException {
    SheetText sheet = Workbook.read(storage, split.file(), options);
    return new TextSplit(
        storage, sheet == null ? split : split.withContent(sheet.bytes()), layout, options);
  }

  TextSplit(Storage storage, FileSplit split, TableLayout layout, InputOptions options)
      throws IOException {
    long start = split.part() * split.bytes();
    InputStream in =
        split.isWhole()
            ? GzipStream.ifCompressed(split.file().open(storage, 0))
            : new LineRange(storage, split.file(), start, start + split.bytes());
    in.readNBytes(start == 0 ? layout.encoding().mark() : 0);
    this.split = split;
    text = new DecodingReader(in, layout.encoding());
    row = new RowCursor(text, layout.dialect(), start == 0 ? layout.firstLine() - 1 : 0, false);
    classifier = new RowClassifier(layout, options);
  }

  /**
   * Takes what the first pass has found.
   *
   * @param linesBefore how many of the file's lines lie before the split
   * @param lastLine the file's last line of data
   * @param skipsNotes whether text among the data is left out, rather than a faulty row
   */
  Rows within(long linesBefore, long lastLine, boolean skipsNotes) {
    this.linesBefore = linesBefore;
    this.lastLine = lastLine;
    this.skipsNotes = skipsNotes;
    return this;
  }

  @Override
  public @Nullable RowCells next() throws IOException {
    try {
      while (row.next() && linesBefore + row.line() <= lastLine) {
        RowClassifier.RowKind kind = classifier.classify(row);
        if (kind == RowClassifier.RowKind.DATA
            || (kind == RowClassifier.RowKind.NOTE && !skipsNotes)) {
          return row;
        }
      }
      return null;
    } catch (MalformedTextException e) {
      throw new BadInputException(
          split.file().entry().path()
              + " changed while it was read. Run again when it is complete.",
          e);
    }
  }

  @Override
  public int line() {
    return (int) (linesBefore + row.line());
  }

  @Override
  public @Nullable String widthProblem() {
    return classifier.widthProblem(row);
  }

  @Override
  public boolean garbles(Cell label) {
    return text.garbles(label);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
