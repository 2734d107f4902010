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
import mom.job.internal.input.Input;
import mom.job.internal.input.InputFiles;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.Notes;
import mom.job.internal.input.columns.Roles;
import mom.job.internal.input.rows.Chunk;
import mom.job.internal.input.rows.Gathering;
import mom.job.internal.input.rows.Sizes;
import mom.job.internal.input.rows.Survey;
import mom.job.internal.input.rows.Window;
import mom.job.internal.storage.Storage;

/** Reads files in two passes: the first decides each column's format, the second takes the rows. */
public final class TextTables {
  private static final long SMALLEST_SPLIT = 4L << 20;
  private static final long LARGEST_SPLIT = 64L << 20;
  private static final int TASKS_PER_CORE = 2;

  private TextTables() {}

  /** The size of splits that keeps every core busy. */
  public static long splitBytes(List<DataFile> files, int cores) {
    return Math.min(
        LARGEST_SPLIT, Math.max(SMALLEST_SPLIT, size(files) / ((long) cores * TASKS_PER_CORE) + 1));
  }

  private static long size(List<DataFile> files) {
    return files.stream().mapToLong(file -> file.entry().size()).sum();
  }

  public static Input read(
      Engine engine, List<DataFile> files, InputOptions options, long splitBytes, Notes notes) {
    Window window = Window.of(options);
    int tasks = (int) Math.max((long) engine.cores() * TASKS_PER_CORE, size(files) / LARGEST_SPLIT);
    List<FileScan> scans = withoutStrays(scan(engine, files, options, splitBytes, tasks), notes);
    Map<String, Survey> families = new HashMap<>();
    Sizes sizes = new Sizes();
    for (FileScan scan : scans) {
      if (scan.failure == null && scan.layout != null && scan.survey != null) {
        Roles roles = scan.layout.roles();
        families
            .computeIfAbsent(scan.layout.family(), unused -> new Survey(roles, options, ""))
            .merge(scan.survey);
        sizes.merge(scan.survey.sizes());
      }
    }
    List<Extraction> extractions = new ArrayList<>();
    List<Chunk> failures = new ArrayList<>();
    for (FileScan scan : scans) {
      extractions.addAll(scan.plan(families, options, notes));
      if (scan.failure != null) {
        failures.add(Chunk.failed(scan.file.id(), scan.order, 0, scan.failure));
      }
    }
    if (extractions.isEmpty()) {
      throw new BadInputException(
          (failures.size() > 1 ? "none of the " + failures.size() + " files can be read. " : "")
              + failures.get(0).failure());
    }
    Storage storage = engine.storage();
    Data<Chunk> chunks =
        engine
            .distribute(extractions, Math.min(tasks, extractions.size()))
            .flatMap(extraction -> extraction.run(storage, options, window));

    return new Input(
        Gathering.series(engine, chunks, failures, sizes, options),
        scans.stream().map(scan -> scan.file.entry()).toList());
  }

  private static List<FileScan> scan(
      Engine engine, List<DataFile> files, InputOptions options, long splitBytes, int tasks) {
    List<Split> splits = new ArrayList<>();
    for (int order = 0; order < files.size(); order++) {
      splits.addAll(Split.of(files.get(order), order, splitBytes));
    }
    SortedMap<Integer, List<Scan>> byFile = new TreeMap<>();
    Set<Split> again = new LinkedHashSet<>();
    for (Scan scan : scan(engine, splits, options, tasks)) {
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

  private static List<Scan> scan(
      Engine engine, List<Split> splits, InputOptions options, int tasks) {
    Storage storage = engine.storage();
    return engine
        .distribute(splits, Math.min(tasks, splits.size()))
        .map(split -> Scan.of(split, storage, options))
        .collect("looking at the input");
  }

  /** A file whose name left doubt is data if it has times, or the columns of another file. */
  private static List<FileScan> withoutStrays(List<FileScan> scans, Notes notes) {
    Set<List<String>> headers = new HashSet<>();
    for (FileScan scan : scans) {
      if (!scan.file.doubtful() && scan.layout != null) {
        headers.add(scan.layout.names());
      }
    }
    List<FileScan> kept = new ArrayList<>();
    for (FileScan scan : scans) {
      if (!scan.file.doubtful()
          || (scan.layout != null
              && (scan.layout.roles().time().exist() || headers.contains(scan.layout.names())))) {
        kept.add(scan);
      } else {
        notes.add(scan.file.entry().name(), InputFiles.STRAY);
      }
    }
    return kept;
  }
}
