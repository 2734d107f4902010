package mom.job.internal.input.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.FileSplit;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputListing;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.NumericTime;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TimeReader;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.RoleGuess;
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.IdSample;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.input.rows.TwoPasses;
import mom.job.internal.input.rows.TwoPasses.Split;
import org.jspecify.annotations.Nullable;

/** Reads Parquet files into series. All files make one table, whose columns are matched by name. */
public final class ParquetInput {
  /**
   * What the first pass found in a split.
   *
   * @param typedTimes whether its time column has a time type; other times need a format
   */
  private record Scan(
      FileSplit split, @Nullable SchemaInference seen, boolean typedTimes, @Nullable String problem)
      implements Serializable {}

  private final Engine engine;
  private final List<DataFile> files;
  private final InputOptions options;
  private final TwoPasses passes;
  private final Consumer<String> notes;

  private ParquetInput(Engine engine, InputListing listing, InputOptions options) {
    this.engine = engine;
    this.files = listing.files();
    this.options = options;
    this.passes = new TwoPasses(engine, files, options);
    this.notes = note -> listing.notes().add(options.inputs.get(0), note);
  }

  /** Reads the listed files. A damaged one among several gives a failed series. */
  public static Input read(
      Engine engine,
      InputListing listing,
      InputOptions options,
      HadoopSettings settings,
      Consumer<String> notes) {
    try {
      return new ParquetInput(engine, listing, options)
          .read(new ParquetFiles(engine.storage(), settings));
    } finally {
      listing.notes().tell(notes);
    }
  }

  private Input read(ParquetFiles store) {
    ParquetSample sample = ParquetSample.of(passes, store, files, options);
    ColumnRoles roles = named(() -> roles(sample.columns(options)));
    Table table = new Table(store, sample.keys(), roles, options);
    // Sequences without ids are named by their rows' numbers, which only a whole file can give.
    long bytes =
        roles.shape() == ColumnRoles.Shape.SEQUENCES
            ? FileSplit.WHOLE
            : FileSplit.bytesFor(files, engine.cores());
    List<Scan> scans = passes.scan(passes.distribute(FileSplit.of(files, bytes)), table::scan);

    Set<Integer> failed = new HashSet<>();
    for (Scan scan : scans) {
      if (scan.problem != null && failed.add(scan.split.order())) {
        passes.fail(scan.split, scan.split.file().entry().name() + ": " + scan.problem);
      }
    }
    scans.removeIf(scan -> scan.seen == null || failed.contains(scan.split.order()));
    Map<Boolean, ColumnFormats> byTimeType = new HashMap<>();
    List<Split> splits = new ArrayList<>();
    for (Scan scan : scans) {
      ColumnFormats formats =
          byTimeType.computeIfAbsent(scan.typedTimes, typed -> formats(scans, typed));
      FileSplit split = scan.split;
      TwoPasses.Opener rows = () -> table.open(split, formats.time());
      splits.add(
          new Split(
              formats.source(split.order(), ""), split.part(), split.file().id(), formats, rows));
    }
    return passes.read(splits, files);
  }

  /** Decides the formats of the files whose times have a time type, or of the others. */
  private ColumnFormats formats(List<Scan> scans, boolean typedTimes) {
    SchemaInference own = sum(scans.stream().filter(scan -> scan.typedTimes == typedTimes));
    return named(() -> own.decide(sum(scans.stream()), null, options, notes));
  }

  private SchemaInference sum(Stream<Scan> scans) {
    return SchemaInference.sum(scans.map(Scan::seen).filter(Objects::nonNull).toList(), options);
  }

  /**
   * Without an id column, a partition key that varies, such as {@code fund_name}, becomes the id.
   * The sample cannot show this, as its rows may all come from one folder.
   */
  private ColumnRoles roles(List<ColumnSample> columns) {
    ColumnRoles roles = RoleGuess.of(columns, options, false);
    if (roles.id() >= 0
        || roles.shape() != ColumnRoles.Shape.LONG
        || !files.stream().allMatch(DataFile::isPart)) {
      return roles;
    }
    for (ColumnSample column : columns) {
      if (column.content() == ColumnSample.Content.WORD
          && !column.hint().isTime()
          && Arrays.stream(roles.values()).noneMatch(value -> value == column.index())
          && files.stream()
                  .map(file -> file.partitions().get(column.name()))
                  .filter(Objects::nonNull)
                  .distinct()
                  .count()
              > 1) {
        return RoleGuess.withId(columns, options, column);
      }
    }
    return roles;
  }

  /** Runs a step, and adds the input's name to a refusal. */
  private <T> T named(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw new BadInputException(options.inputs.get(0) + ": " + e.getMessage(), e);
    }
  }

  /** What a task needs to read a split. The keys are those of all files' columns. */
  private record Table(
      ParquetFiles store, List<String> keys, ColumnRoles roles, InputOptions options)
      implements Serializable {

    Scan scan(FileSplit split, IdSample ids) throws IOException {
      try (ParquetCursor rows = open(split, TimeFormat.of(options.dateFormat))) {
        SchemaInference seen =
            new SchemaInference(roles, options, split.file().id(), ids).addAll(rows);
        return new Scan(
            split, rows.isEmpty() ? null : seen, rows.hasTimeType(roles.time().single()), null);
      } catch (BadInputException e) {
        return new Scan(split, null, false, e.getMessage());
      }
    }

    /** Leaves out the row groups of other splits, and those that lie wholly outside the window. */
    ParquetCursor open(FileSplit split, TimeFormat format) {
      ParquetCursor rows = store.open(split.file());
      rows.select(keys, roles.used(), roles.required());
      rows.keepRowGroups(group -> group.getStartingPos() / split.bytes() == split.part());
      TimeWindow window = TimeWindow.of(options);
      int time = roles.soleTime();
      // Numbers of mixed units, and those in a pattern such as ddMMyyyy, do not sort as times do.
      if (time >= 0
          && !window.text().isEmpty()
          && format.pattern() == null
          && format.numbers() != NumericTime.MIXED_EPOCH) {
        TimeReader reader = new TimeReader(format);
        rows.keepRowGroups(group -> !isOutside(rows.bounds(group, time), reader, window));
      }
      return rows;
    }

    private static boolean isOutside(List<String> bounds, TimeReader reader, TimeWindow window) {
      if (bounds.isEmpty() || !reader.read(Cell.of(bounds.get(0))) || reader.offsetSeconds() != 0) {
        return false;
      }
      long least = reader.time();
      TimeWindow.Bounds kept = window.hull(reader.isStep());
      return kept != null
          && reader.read(Cell.of(bounds.get(1)))
          && (least > kept.last() || reader.time() < kept.first());
    }
  }
}
