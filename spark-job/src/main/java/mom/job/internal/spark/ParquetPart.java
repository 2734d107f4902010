package mom.job.internal.spark;

import java.io.IOException;
import java.io.OutputStream;
import mom.job.internal.tables.PartFiles;
import mom.job.internal.tables.Table;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * One Parquet file. Written without Spark SQL, so that one pass over the data writes all tables.
 */
final class ParquetPart<T> implements PartFiles.Sink<T> {
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private final Table<T> table;
  private final ParquetWriter<@Nullable Object[]> writer;

  private ParquetPart(Table<T> table, OutputStream out) throws IOException {
    this.table = table;
    this.writer =
        new Builder(out, new ParquetRows(table.name(), table.columns()))
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build();
  }

  static <T> PartFiles.Format<T> format(Table<T> table) {
    return (out, first) -> new ParquetPart<>(table, out);
  }

  @Override
  public void add(T element) throws IOException {
    for (@Nullable Object[] row : table.rows().apply(element)) {
      writer.write(row);
    }
  }

  @Override
  public void finish() throws IOException {
    writer.close();
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final ParquetRows rows;

    Builder(OutputStream out, ParquetRows rows) {
      super(new StreamFile(out));
      this.rows = rows;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is missing from Spark 3.5's Parquet.
    protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration unused) {
      return rows;
    }
  }

  private static final class StreamFile extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;

    StreamFile(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      position += length;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
