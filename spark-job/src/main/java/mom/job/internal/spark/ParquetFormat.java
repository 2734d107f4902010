package mom.job.internal.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.Locale;
import mom.job.internal.tables.Table;
import mom.job.internal.tables.TableFormat;
import org.jspecify.annotations.Nullable;

/** A folder {@code NAME.parquet} of files whose names give their order. */
public final class ParquetFormat implements TableFormat {
  private static final long serialVersionUID = 1;

  @Override
  public String path(String table, int part) {
    return String.format(Locale.ROOT, "%s.parquet/part-%05d.snappy.parquet", table, part);
  }

  @Override
  public boolean isJoined() {
    return false;
  }

  @Override
  public void write(
      Table<?> table, boolean first, Iterator<@Nullable Object[]> rows, OutputStream out)
      throws IOException {
    ParquetPart.write(table, rows, out);
  }
}
