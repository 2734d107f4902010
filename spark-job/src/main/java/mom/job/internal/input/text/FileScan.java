package mom.job.internal.input.text;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import mom.job.internal.BadInputException;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.FileNotes;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.SchemaInference;
import org.jspecify.annotations.Nullable;

/** The first pass over one file, merged from the scans of its splits. */
final class FileScan {
  final DataFile file;
  final int order;
  final @Nullable TableLayout layout;
  @Nullable SchemaInference inference;
  @Nullable String failure;

  private final List<SplitScan> scans;
  private final long[] linesBefore;
  private long lastData;
  private long lastNote;

  FileScan(List<SplitScan> scans) {
    this.scans = scans;
    file = scans.get(0).split.file();
    order = scans.get(0).split.order();
    layout = scans.get(0).layout;
    linesBefore = new long[scans.size() + 1];
    for (int i = 0; i < scans.size() && failure == null; i++) {
      SplitScan scan = scans.get(i);
      linesBefore[i + 1] = linesBefore[i] + scan.lines;
      lastData = scan.lastData > 0 ? linesBefore[i] + scan.lastData : lastData;
      lastNote = scan.lastNote > 0 ? linesBefore[i] + scan.lastNote : lastNote;
      if (scan.inference == null) {
        failure =
            file.entry().name()
                + (scan.failedLine > 0 ? " line " + (linesBefore[i] + scan.failedLine) + " " : ": ")
                + scan.failure;
      } else if (inference == null) {
        inference = scan.inference;
      } else {
        inference.merge(scan.inference);
      }
    }
    if (failure == null && lastData + lastNote == 0) {
      fail("it has no rows below its header.");
    } else if (lastData > InputLimits.ROWS) {
      fail("it has more than " + InputLimits.ROWS + " lines. Split it.");
    }
  }

  void fail(@Nullable String problem) {
    failure = file.entry().name() + ": " + problem;
  }

  /** Decides the formats, and returns a reader for each split, or none if the file failed. */
  List<SplitReader> plan(
      Map<String, SchemaInference> byLayout, InputOptions options, FileNotes notes) {
    if (failure != null || layout == null || inference == null) {
      return List.of();
    }
    Consumer<String> note = text -> notes.add(file.entry().name(), text);
    ColumnFormats formats;
    try {
      formats =
          inference.decide(
              byLayout.getOrDefault(layout.signature(), inference),
              layout.decimal(),
              options,
              note);
    } catch (BadInputException e) {
      fail(e.getMessage());
      return List.of();
    }
    addNotes(layout, note);
    // If no row looks like data, the notes are read as data, so that the error names a line.
    long lastLine = lastData > 0 ? lastData : lastNote;
    return IntStream.range(0, scans.size())
        .mapToObj(
            i -> new SplitReader(scans.get(i).split, layout, formats, linesBefore[i], lastLine))
        .toList();
  }

  private void addNotes(TableLayout found, Consumer<String> note) {
    if (found.titles() > 0) {
      note.accept("the data begins at line " + found.firstLine());
    }
    if (scans.get(0).secondTable > 0) {
      note.accept(
          "only the first table was read; a second one has its header in line "
              + scans.get(0).secondTable
              + ", and needs a file of its own");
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
