package mom.job.internal.spark.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.engine.Shared;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.rows.ChunkCollector;
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.RowChunk;
import mom.job.internal.input.rows.RowParser;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.rows.TimeWindow;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * The two passes over one partition of a frame.
 *
 * @param files null unless each row ends with its file's path and the start of its block
 */
record FrameTask(
    DataType[] types,
    ColumnRoles roles,
    InputOptions options,
    String name,
    @Nullable Shared<Map<String, Place>> files)
    implements Serializable {

  /** A file's rank among all, and the id that its name gives. */
  record Place(int order, String id) implements Serializable {}

  /** Takes the rows that lie together in a file, or else in a partition. */
  private interface Block {
    Consumer<RowCells> begin(Place place, int part);
  }

  SchemaInference inference(int partition, Iterator<InternalRow> rows) {
    List<SchemaInference> parts = new ArrayList<>();
    walk(
        partition,
        rows,
        (place, part) -> {
          SchemaInference inference = new SchemaInference(roles, options, place.id());
          parts.add(inference);
          return inference::add;
        });
    SchemaInference all = new SchemaInference(roles, options, name);
    parts.forEach(all::merge);
    return all;
  }

  Iterator<RowChunk> chunks(int partition, Iterator<InternalRow> rows, ColumnFormats formats) {
    RowParser parser = new RowParser(roles, formats, options, label -> false);
    TimeWindow window = TimeWindow.of(options);
    List<ChunkCollector> collectors = new ArrayList<>();
    walk(
        partition,
        rows,
        (place, part) -> {
          ChunkCollector collector =
              new ChunkCollector(
                  formats.source(roles, place.order(), ""), part, place.id(), parser, window);
          collectors.add(collector);
          return row -> collector.add(row, 0, null);
        });
    return new FlatIterator<>(collectors.iterator(), collector -> collector.finish().iterator());
  }

  private void walk(int partition, Iterator<InternalRow> rows, Block reader) {
    int[] used = roles.used();
    FrameRow cells = new FrameRow(types, used);
    Consumer<RowCells> taker = null;
    UTF8String path = UTF8String.EMPTY_UTF8;
    long block = -1;
    while (rows.hasNext()) {
      InternalRow row = rows.next();
      if (files != null
          && (row.getLong(used.length + 1) != block
              || !row.getUTF8String(used.length).equals(path))) {
        path = row.getUTF8String(used.length).copy();
        block = row.getLong(used.length + 1);
        // Counted in kibibytes to fit an int; Spark cuts no file finer than that.
        taker =
            reader.begin(ParquetFiles.placeOf(path.toString(), files.get()), (int) (block >> 10));
      } else if (taker == null) {
        taker = reader.begin(new Place(0, name), partition);
      }
      taker.accept(cells.at(row));
    }
  }
}
