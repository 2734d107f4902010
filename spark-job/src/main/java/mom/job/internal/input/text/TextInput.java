package mom.job.internal.input.text;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Maps;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.FileNotes;
import mom.job.internal.input.FileSplit;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputFiles;
import mom.job.internal.input.InputListing;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.rows.TwoPasses;
import mom.job.internal.storage.Storage;

/** Reads delimited text into series. Each file has its own layout, roles and formats. */
public final class TextInput {
  private TextInput() {}

  /**
   * Reads the listed files. One unreadable file of several, or one faulty series, gives a failed
   * series.
   *
   * @param notes takes a few lines on what was guessed
   * @throws BadInputException if the options are wrong or no series can be read
   */
  public static Input read(
      Engine engine,
      InputListing listing,
      InputOptions options,
      InputStream standardInput,
      Consumer<String> notes) {
    // A bad option is refused here, so that it is not blamed on each file.
    if (options.delimiter != null) {
      CsvDialect.delimiterOf(options.delimiter);
    }
    if (options.charset != null) {
      TextEncoding.named(options.charset);
    }
    try {
      List<DataFile> files = new ArrayList<>(listing.files());
      files.replaceAll(
          file ->
              listing.pipes().contains(file.entry().path())
                  ? drain(file, engine, standardInput)
                  : file);
      return read(
          engine, files, options, FileSplit.bytesFor(files, engine.cores()), listing.notes());
    } finally {
      listing.notes().tell(notes);
    }
  }

  /** Reads files in splits of so many bytes. */
  public static Input read(
      Engine engine, List<DataFile> files, InputOptions options, long splitBytes, FileNotes notes) {
    TwoPasses passes = new TwoPasses(engine, files, options);
    List<FileScan> scans =
        withoutNonData(
            scan(passes, engine.storage(), FileSplit.of(files, splitBytes), options), notes);
    Map<String, List<SchemaInference>> alike = new HashMap<>();
    for (FileScan scan : scans) {
      if (scan.layout != null && scan.inference != null) {
        alike
            .computeIfAbsent(scan.layout.signature(), unused -> new ArrayList<>())
            .add(scan.inference);
      }
    }
    Map<String, SchemaInference> byLayout =
        Maps.transform(alike, all -> SchemaInference.sum(all, options));
    List<TwoPasses.Split> splits = new ArrayList<>();
    scans.forEach(
        scan -> splits.addAll(scan.plan(passes, engine.storage(), byLayout, options, notes)));
    return passes.read(splits, scans.stream().map(scan -> scan.file).toList());
  }

  /** Scans the splits, and then scans whole each file that turned out not to be splittable. */
  private static List<FileScan> scan(
      TwoPasses passes, Storage storage, List<FileSplit> splits, InputOptions options) {
    TwoPasses.Scanner<FileSplit, SplitScan> scanner =
        (split, ids) -> SplitScan.of(split, storage, options, ids);
    SortedMap<Integer, List<SplitScan>> byFile = new TreeMap<>();

    for (SplitScan scan : passes.scan(passes.distribute(splits), scanner)) {
      byFile.computeIfAbsent(scan.split.order(), unused -> new ArrayList<>()).add(scan);
    }
    List<FileSplit> again =
        byFile.values().stream()
            .filter(scans -> scans.stream().anyMatch(scan -> scan.needsWhole))
            .map(scans -> scans.get(0).split.whole())
            .toList();
    if (!again.isEmpty()) {
      passes
          .scan(passes.distribute(again), scanner)
          .forEach(scan -> byFile.put(scan.split.order(), List.of(scan)));
    }
    return byFile.values().stream().map(scans -> new FileScan(scans, options)).toList();
  }

  /** Drops the files that may be notes, unless they have a time column or another file's header. */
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

  private static DataFile drain(DataFile pipe, Engine engine, InputStream standardInput) {
    String path = pipe.entry().path();
    // FileInputStream seeks when it reads many bytes at once, and a pipe cannot seek.
    try (InputStream in =
        path.equals(InputFiles.STANDARD_INPUT)
            ? standardInput
            : new BufferedInputStream(new FileInputStream(path))) {
      return pipe.withContent(engine, in);
    } catch (IOException e) {
      throw new BadInputException("--input " + path + ": " + ReadErrors.describe(e), e);
    }
  }
}
