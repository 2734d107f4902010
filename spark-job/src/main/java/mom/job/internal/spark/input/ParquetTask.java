package mom.job.internal.spark.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import mom.job.internal.BadInputException;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.NumericTime;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TimeReader;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.rows.ChunkCollector;
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.RowChunk;
import mom.job.internal.input.rows.RowParser;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.storage.Storage;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkEnv;
import org.apache.spark.deploy.SparkHadoopUtil;

/**
 * The two passes over the splits of Parquet files.
 *
 * @param keys those of all files' columns, as {@link ParquetCursor#names} gives them
 */
record ParquetTask(Storage storage, List<String> keys, ColumnRoles roles, InputOptions options)
    implements Serializable {
  /**
   * The row groups of a file that begin within a range of its bytes.
   *
   * @param order the file's position among all input files
   * @param bytes the length of each of the file's ranges
   */
  record ParquetSplit(DataFile file, int order, int part, long bytes) implements Serializable {}

  /**
   * What the first pass found.
   *
   * @param byTimeType kept apart for files whose time column has a time type (true) and for the
   *     others, whose times need a format
   * @param problems by the order of the file
   */
  record ParquetScan(Map<Boolean, SchemaInference> byTimeType, Map<Integer, String> problems)
      implements Serializable {}

  /** Made once in each JVM, because Hadoop parses its XML files again for every configuration. */
  private static final class HadoopSettings {
    static final Configuration INSTANCE =
        SparkEnv.get() == null
            ? new Configuration()
            : SparkHadoopUtil.get().newConfiguration(SparkEnv.get().conf());
  }

  static ParquetCursor open(Storage storage, DataFile file) {
    return new ParquetCursor(storage, file, HadoopSettings.INSTANCE);
  }

  ParquetScan scan(Iterator<ParquetSplit> splits) throws IOException {
    ParquetScan scan = new ParquetScan(new TreeMap<>(), new TreeMap<>());
    while (splits.hasNext()) {
      ParquetSplit split = splits.next();
      try (ParquetCursor rows = open(storage, split.file())) {
        rows.select(keys, roles.used(), true);
        prune(rows, split, TimeFormat.of(options.dateFormat()));
        SchemaInference seen = new SchemaInference(roles, options, split.file().id());
        while (rows.next()) {
          seen.add(rows);
        }
        scan.byTimeType()
            .computeIfAbsent(
                rows.hasTimeType(roles.time().single()),
                unused -> new SchemaInference(roles, options, ""))
            .merge(seen);
      } catch (BadInputException e) {
        scan.problems().putIfAbsent(split.order(), String.valueOf(e.getMessage()));
      }
    }
    return scan;
  }

  List<RowChunk> chunks(ParquetSplit split, Map<Boolean, ColumnFormats> byTimeType)
      throws IOException {
    try (ParquetCursor rows = open(storage, split.file())) {
      rows.select(keys, roles.used(), true);
      ColumnFormats formats =
          Objects.requireNonNull(byTimeType.get(rows.hasTimeType(roles.time().single())));
      prune(rows, split, formats.time());
      ChunkCollector collector =
          new ChunkCollector(
              formats.source(roles, split.order(), ""),
              split.part(),
              split.file().id(),
              new RowParser(roles, formats, options, label -> false),
              TimeWindow.of(options));
      while (rows.next()) {
        collector.add(rows, 0, null);
      }
      return collector.finish();
    }
  }

  /** Leaves out the row groups of other splits, and those that lie wholly outside the window. */
  private void prune(ParquetCursor rows, ParquetSplit split, TimeFormat format) {
    rows.keepRowGroups(group -> group.getStartingPos() / split.bytes() == split.part());
    TimeWindow window = TimeWindow.of(options);
    int time = roles.time().single();
    // Numbers of mixed units, and those in a pattern such as ddMMyyyy, do not sort as their times
    // do.
    if (time >= 0
        && !window.text().isEmpty()
        && format.pattern() == null
        && format.numbers() != NumericTime.MIXED_EPOCH) {
      TimeReader reader = new TimeReader(format);
      rows.keepRowGroups(group -> !isOutside(rows.bounds(group, time), reader, window));
    }
  }

  private static boolean isOutside(List<String> bounds, TimeReader reader, TimeWindow window) {
    if (bounds.isEmpty() || !reader.read(Cell.of(bounds.get(0))) || reader.offsetSeconds() != 0) {
      return false;
    }
    long least = reader.time();
    TimeWindow.Bounds kept = reader.isStep() ? window.steps() : window.times();
    return kept != null
        && reader.read(Cell.of(bounds.get(1)))
        && (least > kept.last() || reader.time() < kept.first());
  }
}
