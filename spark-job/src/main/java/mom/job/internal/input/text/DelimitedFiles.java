package mom.job.internal.input.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.FileNotes;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputFiles;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.SplitSizes;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.rows.ChunkGrouping;
import mom.job.internal.input.rows.RowChunk;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.rows.SeriesSizes;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.storage.Storage;

/** Reads files in two passes: the first decides each column's format, the second takes the rows. */
public final class DelimitedFiles {
  private DelimitedFiles() {}

  public static Input read(
      Engine engine, List<DataFile> files, InputOptions options, long splitBytes, FileNotes notes) {
    TimeWindow window = TimeWindow.of(options);
    int tasks = SplitSizes.tasks(files, engine.cores());
    List<FileScan> scans = withoutNonData(scan(engine, files, options, splitBytes, tasks), notes);
    Map<String, SchemaInference> byLayout = new HashMap<>();
    SeriesSizes sizes = new SeriesSizes();
    for (FileScan scan : scans) {
      if (scan.failure == null && scan.layout != null && scan.inference != null) {
        ColumnRoles roles = scan.layout.roles();
        byLayout
            .computeIfAbsent(
                scan.layout.signature(), unused -> new SchemaInference(roles, options, ""))
            .merge(scan.inference);
        sizes.merge(scan.inference.sizes());
      }
    }
    List<SplitReader> readers = new ArrayList<>();
    List<RowChunk> failures = new ArrayList<>();
    for (FileScan scan : scans) {
      readers.addAll(scan.plan(byLayout, options, notes));
      if (scan.failure != null) {
        failures.add(RowChunk.failed(scan.file.id(), scan.order, 0, scan.failure));
      }
    }
    if (readers.isEmpty()) {
      throw new BadInputException(
          (failures.size() > 1 ? "none of the " + failures.size() + " files can be read. " : "")
              + failures.get(0).failure());
    }
    Storage storage = engine.storage();
    Data<RowChunk> chunks =
        engine
            .distribute(readers, Math.min(tasks, readers.size()))
            .flatMap(reader -> reader.run(storage, options, window));

    return new Input(
        ChunkGrouping.series(engine, chunks, failures, sizes, options),
        scans.stream().map(scan -> scan.file.entry()).toList());
  }

  private static List<FileScan> scan(
      Engine engine, List<DataFile> files, InputOptions options, long splitBytes, int tasks) {
    List<FileSplit> splits = new ArrayList<>();
    for (int order = 0; order < files.size(); order++) {
      splits.addAll(FileSplit.of(files.get(order), order, splitBytes));
    }
    SortedMap<Integer, List<SplitScan>> byFile = new TreeMap<>();
    Set<FileSplit> again = new LinkedHashSet<>();
    for (SplitScan scan : scan(engine, splits, options, tasks)) {
      byFile.computeIfAbsent(scan.split.order(), unused -> new ArrayList<>()).add(scan);
      if (scan.needsWhole) {
        again.add(scan.split.whole());
      }
    }
    if (!again.isEmpty()) {
      scan(engine, List.copyOf(again), options, tasks)
          .forEach(scan -> byFile.put(scan.split.order(), List.of(scan)));
    }
    return byFile.values().stream().map(FileScan::new).toList();
  }

  private static List<SplitScan> scan(
      Engine engine, List<FileSplit> splits, InputOptions options, int tasks) {
    Storage storage = engine.storage();
    return engine
        .distribute(splits, Math.min(tasks, splits.size()))
        .map(split -> SplitScan.of(split, storage, options))
        .collect("looking at the input");
  }

  /**
   * Drops the files that may be notes, unless they have a time column or the header of another
   * file.
   */
  private static List<FileScan> withoutNonData(List<FileScan> scans, FileNotes notes) {
    Set<List<String>> headers = new HashSet<>();
    for (FileScan scan : scans) {
      if (!scan.file.maybeNotes() && scan.layout != null) {
        headers.add(scan.layout.names());
      }
    }
    List<FileScan> kept = new ArrayList<>();
    for (FileScan scan : scans) {
      if (!scan.file.maybeNotes()
          || (scan.layout != null
              && (scan.layout.roles().time().exist() || headers.contains(scan.layout.names())))) {
        kept.add(scan);
      } else {
        notes.add(scan.file.entry().name(), InputFiles.NOT_DATA);
      }
    }
    return kept;
  }
}
