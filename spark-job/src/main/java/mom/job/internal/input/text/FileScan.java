package mom.job.internal.input.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.FileNotes;
import mom.job.internal.input.FileSplit;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.NumericTime;
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.RowSource;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.rows.TwoPasses;
import mom.job.internal.input.rows.TwoPasses.Split;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** The first pass over one file, merged from the scans of its splits. */
final class FileScan {
  final DataFile file;
  final @Nullable TableLayout layout;
  @Nullable SchemaInference inference;
  private @Nullable String failure;

  private final List<SplitScan> scans;
  private final long[] linesBefore;
  private long lastData;
  private long lastNote;

  FileScan(List<SplitScan> scans, InputOptions options) {
    this.scans = scans;
    file = scans.get(0).split.file();
    List<SchemaInference> seen = new ArrayList<>();
    layout = scans.get(0).layout;
    linesBefore = new long[scans.size() + 1];
    for (int i = 0; i < scans.size() && failure == null; i++) {
      SplitScan scan = scans.get(i);
      linesBefore[i + 1] = linesBefore[i] + scan.lines;
      lastData = scan.lastData > 0 ? linesBefore[i] + scan.lastData : lastData;
      lastNote = scan.lastNote > 0 ? linesBefore[i] + scan.lastNote : lastNote;
      if (scan.inference == null) {
        String place =
            scan.failedLine > 0 ? " line " + (linesBefore[i] + scan.failedLine) + " " : ": ";
        failure = file.entry().name() + place + scan.failure;
      } else {
        seen.add(scan.inference);
      }
    }
    if (failure == null && lastData + lastNote == 0) {
      fail("it has no rows below its header.");
    } else if (lastData > InputLimits.ROWS) {
      fail("it has more than " + InputLimits.ROWS + " lines. Split it.");
    } else if (failure == null) {
      inference = SchemaInference.sum(seen, options);
    }
  }

  private void fail(@Nullable String problem) {
    failure = file.entry().name() + ": " + problem;
  }

  /**
   * Decides the formats, and returns the splits to read. A file that has failed has none.
   *
   * @param byLayout the evidence of all files, by the signature of their layout
   */
  List<Split> plan(
      TwoPasses passes,
      Storage storage,
      Map<String, SchemaInference> byLayout,
      InputOptions options,
      FileNotes notes) {
    Consumer<String> note = text -> notes.add(file.entry().name(), text);
    if (!scans.get(0).sheetNote.isEmpty()) {
      note.accept(scans.get(0).sheetNote);
    }
    if (layout != null && inference != null) {
      try {
        SchemaInference alike = byLayout.getOrDefault(layout.signature(), inference);
        ColumnFormats formats = inference.decide(alike, layout.decimal(), options, note);
        if (scans.get(0).daysFrom1904 && formats.time().numbers() == NumericTime.SPREADSHEET) {
          throw new BadInputException(
              "its times are bare numbers of days since 1904. Format them as dates.");
        }
        addNotes(layout, note);
        return splits(storage, layout, formats, options);
      } catch (BadInputException e) {
        fail(e.getMessage());
      }
    }
    passes.fail(scans.get(0).split, String.valueOf(failure));
    return List.of();
  }

  private List<Split> splits(
      Storage storage, TableLayout found, ColumnFormats formats, InputOptions options) {
    // If no row looks like data, the notes are read as data, so that the error names a line.
    long lastLine = lastData > 0 ? lastData : lastNote;
    boolean skipsNotes = formats.skipsRowsWithoutId(options);
    List<Split> splits = new ArrayList<>();
    for (SplitScan scan : scans) {
      FileSplit split = scan.split;
      long before = linesBefore[split.part()];
      RowSource source = formats.source(split.order(), file.entry().name());
      TwoPasses.Opener rows =
          () -> TextSplit.open(storage, split, found, options).within(before, lastLine, skipsNotes);
      splits.add(new Split(source, split.part(), file.id(), formats, rows));
    }
    return splits;
  }

  private void addNotes(TableLayout found, Consumer<String> note) {
    if (found.titles() > 0) {
      note.accept("the data begins at line " + found.firstLine());
    }
    if (scans.get(0).secondTable > 0) {
      note.accept(
          "only the first table was read; a second one has its header in line %s, and needs a file of its own"
              .formatted(scans.get(0).secondTable));
    } else if (lastData > 0 && lastNote > lastData) {
      note.accept("the notes below the last row of data were left out");
    }
    if (scans.stream().anyMatch(scan -> scan.gaps)) {
      note.accept("blank lines were left out; write \"\" for a missing value");
    }
    scans.stream()
        .map(scan -> scan.codePage)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(
            page ->
                note.accept("not UTF-8, so read as " + page + "; give --charset if that is wrong"));
  }
}
