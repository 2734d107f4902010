package mom.job.internal.input.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import mom.job.internal.BadInputException;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.TypedValue;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.rows.Rows;
import mom.job.internal.storage.Storage;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the rows of one Parquet file. Each file is read in its own types, so files need not
 * agree on them. A fault of the file is a {@link BadInputException} whose message can follow the
 * file's name. Not thread-safe.
 */
final class ParquetCursor implements Rows, RowCells {
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
  private static final Set<CompressionCodecName> UNREADABLE_CODECS =
      Set.of(CompressionCodecName.BROTLI, CompressionCodecName.LZO);

  private final StoredParquetFile stored;
  private final ParquetFileReader file;
  private final Map<String, Type> fields = new LinkedHashMap<>();
  private final Map<String, String> partitions = new LinkedHashMap<>();
  private final Map<String, String> names = new LinkedHashMap<>();
  private final WriterMetadata metadata;
  private final List<Type> selected = new ArrayList<>();
  private final List<Integer> selectedIndexes = new ArrayList<>();
  private List<String> keys = List.of();
  private @Nullable ParquetColumn[] columns = new ParquetColumn[0];
  private TypedValue[] values = new TypedValue[0];
  private ColumnReader[] readers = new ColumnReader[0];
  private Predicate<BlockMetaData> wanted = group -> true;
  private @Nullable String unreadable;
  private int nextGroup;
  private long rowsLeft;

  ParquetCursor(Storage storage, DataFile data, Configuration hadoop) {
    stored = new StoredParquetFile(storage, data.entry());
    String given = data.entry().path();
    try {
      Path path = new Path(Storage.isUri(given) ? given : "./" + given);
      file = ParquetFileReader.open(stored, HadoopReadOptions.builder(hadoop, path).build());
    } catch (IOException | RuntimeException e) {
      throw stored.explain(e);
    }
    for (Type field : file.getFileMetaData().getSchema().getFields()) {
      String key = field.getName().toLowerCase(Locale.ROOT);
      // Two columns of one file may differ only in letter case, as tickers do.
      key = fields.containsKey(key) ? key + '\0' + field.getName() : key;
      fields.put(key, field);
      names.put(key, field.getName());
    }
    for (Map.Entry<String, String> folder : data.partitions().entrySet()) {
      String key = folder.getKey().toLowerCase(Locale.ROOT);
      partitions.put(key, folder.getValue().equals(NULL_PARTITION) ? "" : folder.getValue());
      names.putIfAbsent(key, folder.getKey());
    }
    metadata = new WriterMetadata(file.getFileMetaData().getKeyValueMetaData());
  }

  /** The names of the columns and partition folders, by the keys that match across files. */
  Map<String, String> names() {
    return names;
  }

  /**
   * Chooses the columns to read. One that the file lacks has empty cells.
   *
   * @param keys of all columns of the input, which gives them their numbers
   * @param required the ascending columns for which a type that cannot be read is an error
   */
  void select(List<String> keys, int[] used, int[] required) {
    this.keys = keys;
    columns = new ParquetColumn[keys.size()];
    values = new TypedValue[keys.size()];
    Arrays.setAll(values, index -> new TypedValue());
    for (int index : used) {
      Type field = fields.get(keys.get(index));
      if (field == null) {
        values[index].setText(partitions.getOrDefault(keys.get(index), ""));
        continue;
      }
      ParquetColumn column = ParquetColumn.of(field, metadata);
      if (column != null) {
        columns[index] = column;
        selected.add(field);
        selectedIndexes.add(index);
      } else if (unreadable == null && Arrays.binarySearch(required, index) >= 0) {
        unreadable = field.getName();
      }
    }
  }

  /** Leaves out the row groups that fail a test. */
  void keepRowGroups(Predicate<BlockMetaData> test) {
    wanted = wanted.and(test);
  }

  /**
   * Returns the least and the greatest cell of a column in a row group. Returns none if they are
   * not known, or if a cell is null.
   */
  List<String> bounds(BlockMetaData group, int index) {
    ParquetColumn column = columns[index];
    if (column == null) {
      return Collections.nCopies(2, cell(index).toString());
    }
    String[] path = {Objects.requireNonNull(fields.get(keys.get(index))).getName()};
    for (ColumnChunkMetaData chunk : group.getColumns()) {
      if (Arrays.equals(chunk.getPath().toArray(), path) && chunk.getStatistics() != null) {
        return column.bounds(chunk.getStatistics());
      }
    }
    return List.of();
  }

  boolean isEmpty() {
    return file.getRecordCount() == 0;
  }

  @Override
  public @Nullable RowCells next() {
    if (unreadable != null && !isEmpty()) {
      throw new BadInputException(
          "the column %s has a type that cannot be read. Cast it to a number, string, date or timestamp, or name another column."
              .formatted(Cell.shown(unreadable)));
    }
    try {
      while (rowsLeft == 0) {
        if (nextGroup == file.getRowGroups().size()) {
          return null;
        }
        beginRowGroup(nextGroup++);
      }
      for (int i = 0; i < readers.length; i++) {
        int index = selectedIndexes.get(i);
        Objects.requireNonNull(columns[index]).advance(readers[i], values[index]);
      }
      rowsLeft--;
      return this;
    } catch (IOException | RuntimeException e) {
      throw stored.explain(e);
    }
  }

  private void beginRowGroup(int index) throws IOException {
    BlockMetaData group = file.getRowGroups().get(index);
    if (group.getRowCount() == 0 || !wanted.test(group)) {
      return;
    }
    MessageType schema = new MessageType("selected", selected);
    file.setRequestedSchema(schema);
    for (ColumnChunkMetaData chunk : group.getColumns()) {
      if (schema.containsField(chunk.getPath().toArray()[0])
          && UNREADABLE_CODECS.contains(chunk.getCodec())) {
        throw new BadInputException(
            "it is compressed with %s, which cannot be unpacked here. Write it with snappy, zstd or gzip."
                .formatted(chunk.getCodec().name().toLowerCase(Locale.ROOT)));
      }
    }
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            file.readRowGroup(index),
            new DummyRecordConverter(schema).getRootConverter(),
            schema,
            file.getFileMetaData().getCreatedBy());
    readers = schema.getColumns().stream().map(store::getColumnReader).toArray(ColumnReader[]::new);
    rowsLeft = group.getRowCount();
  }

  /** Whether the column has a date or timestamp type in this file. */
  boolean hasTimeType(int index) {
    ParquetColumn column = index < 0 ? null : columns[index];
    return column != null && column.kind() == ParquetColumn.Kind.TIMES;
  }

  @Override
  public int width() {
    return columns.length;
  }

  @Override
  public Cell cell(int index) {
    return values[index].cell();
  }

  @Override
  public TypedValue typed(int index) {
    return values[index];
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
