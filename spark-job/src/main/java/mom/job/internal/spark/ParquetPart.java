package mom.job.internal.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import mom.job.internal.tables.Table;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes one Parquet file, without Spark SQL, which takes seconds to start. */
final class ParquetPart {
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private ParquetPart() {}

  static void write(Table<?> table, Iterator<@Nullable Object[]> rows, OutputStream out)
      throws IOException {
    try (ParquetWriter<@Nullable Object[]> writer =
        new Builder(out, new ParquetRows(table.name(), table.columns()))
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      while (rows.hasNext()) {
        writer.write(rows.next());
      }
    }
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
