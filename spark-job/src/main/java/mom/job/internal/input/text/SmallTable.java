package mom.job.internal.input.text;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mom.job.internal.BadInputException;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.DateParser;
import mom.job.internal.input.cell.TimeEvidence;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TimeReader;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.ColumnSample.Content;
import mom.job.internal.input.text.HeaderSearch.HeaderPosition;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** A table that is read into memory. Its delimiter and header are guessed as for the input. */
public record SmallTable(List<ColumnSample> columns, List<TextRow> rows) {
  /**
   * Reads a file and parses its table. The charset is used only if the file is not UTF-8.
   *
   * @throws BadInputException whose message begins with the option and the path
   */
  public static <T> T parse(
      Storage storage,
      String option,
      String path,
      @Nullable String charset,
      Function<SmallTable, T> parser) {
    try {
      return parser.apply(read(storage, path, charset));
    } catch (IOException e) {
      throw new BadInputException(option + " " + path + ": " + ReadErrors.describe(e), e);
    } catch (BadInputException e) {
      throw new BadInputException(option + " " + path + ": " + e.getMessage(), e);
    }
  }

  /** Whether a row fills a cell beyond the last column. */
  public boolean isTooWide(TextRow row) {
    return row.filledWidth() > columns.size();
  }

  /** Returns the given format if all times in these columns have it, and otherwise infers one. */
  public TimeFormat timeFormat(TimeFormat given, boolean preferDates, int... timeColumns) {
    TimeEvidence evidence = new TimeEvidence();
    DateParser parser = new DateParser();
    TimeReader reader = new TimeReader(given);
    boolean fits = true;
    for (TextRow row : rows) {
      for (int column : timeColumns) {
        Cell cell = Cell.of(row.cell(column));
        evidence.add(cell, parser);
        fits &= cell.isEmpty() || reader.read(cell);
      }
    }
    return evidence.decide(fits ? given : TimeFormat.OPEN, evidence, preferDates);
  }

  private static SmallTable read(Storage storage, String path, @Nullable String charset)
      throws IOException {
    Storage.Entry entry = storage.stat(path).orElseThrow(() -> new NoSuchFileException(path));
    if (entry.size() == 0) {
      throw new BadInputException("it is empty, or a pipe, which cannot be read twice.");
    }
    FilePrefix prefix =
        FilePrefix.read(storage, new DataFile(entry, "", Map.of(), false, false, null), null);
    InputOptions guessAll = new InputOptions();
    DelimitedSample sample = DelimitedSample.of(prefix.text(), guessAll);
    if (sample.lines().isEmpty()) {
      throw new BadInputException("it is empty.");
    }
    HeaderPosition found = HeaderSearch.in(sample.lines(), guessAll);
    int skipped =
        found.firstData() < sample.lines().size()
            ? sample.lines().get(found.firstData()).number() - 1
            : Integer.MAX_VALUE;
    List<TextRow> rows = new ArrayList<>();
    try (DecodingReader text =
        DecodingReader.of(
            storage.open(path, 0), charset != null && isLegacy(storage, path) ? charset : null)) {
      RowCursor row = new RowCursor(text, sample.dialect(), skipped, false);
      while (row.next()) {
        if (rows.size() == InputLimits.SMALL_TABLE_ROWS) {
          throw new BadInputException(
              "it has more than " + InputLimits.SMALL_TABLE_ROWS + " rows.");
        } else if (row.filled() > 0 && !row.cell(0).toString().startsWith("# ")) {
          rows.add(TextRow.of(row, false));
        }
      }
    } catch (MalformedTextException e) {
      throw e.refusal();
    }
    dropNotes(rows);
    return new SmallTable(
        HeaderColumns.columns(sample.lines(), found, rows, TextRow.usualWidth(rows)), rows);
  }

  private static boolean isLegacy(Storage storage, String path) throws IOException {
    try (DecodingReader text = DecodingReader.of(storage.open(path, 0), null)) {
      text.transferTo(Writer.nullWriter());
      return text.guessedCodePage() != null;
    }
  }

  /** Drops the notes at the end. An id may read like one, but has a number or a date beside it. */
  private static void dropNotes(List<TextRow> rows) {
    for (int last = rows.size() - 1; last >= 0 && isNote(rows.get(last)); last--) {
      boolean hasData =
          rows.get(last).cells().stream().anyMatch(cell -> Content.of(cell).isNumberOrDate());
      if (hasData && Content.of(TextRow.column(rows, 0)) == Content.WORD) {
        return;
      }
      rows.remove(last);
    }
  }

  private static boolean isNote(TextRow line) {
    return ProseLevel.isRemark(line.cell(0))
        || (RowClassifier.isTotal(line.cell(0)) && line.cell(1).isEmpty())
        || (line.filled() == 1
            && !line.cell(0).isEmpty()
            && Character.isLetter(line.cell(0).charAt(0)));
  }
}
