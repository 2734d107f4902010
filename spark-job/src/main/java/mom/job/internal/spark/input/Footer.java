package mom.job.internal.spark.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.storage.Storage;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * What the end of a Parquet file says.
 *
 * @param schema equal for files that have the same columns and types
 * @param problem why the file cannot be read, or null
 */
record Footer(String schema, @Nullable String problem) implements Serializable {
  /** The footer's length, then the magic word. */
  private static final int TAIL_BYTES = 8;

  private static final Footer DAMAGED =
      new Footer(
          "",
          "it is not Parquet, or was cut short. Fetch it again, or read it in a run of its own.");

  static Footer of(Storage storage, Storage.Entry file) {
    if (file.name().startsWith("_") || file.name().startsWith(".")) {
      return new Footer("", "Spark does not read a file whose name begins so. Rename it.");
    } else if (file.size() < TAIL_BYTES) {
      return DAMAGED;
    }
    try (InputStream end = storage.open(file.path(), file.size() - TAIL_BYTES)) {
      ByteBuffer tail =
          ByteBuffer.allocate(TAIL_BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(end.readNBytes(TAIL_BYTES));
      String magic = new String(tail.array(), Integer.BYTES, Integer.BYTES, UTF_8);
      long start = file.size() - TAIL_BYTES - Integer.toUnsignedLong(tail.getInt(0));
      if (magic.equals("PARE")) {
        return new Footer("encrypted", null);
      }
      return magic.equals("PAR1") && start >= 0 ? read(storage, file.path(), start) : DAMAGED;
    } catch (IOException e) {
      return new Footer("", ReadErrors.describe(e));
    }
  }

  private static Footer read(Storage storage, String path, long start) throws IOException {
    byte[] footer;
    try (InputStream in = storage.open(path, start)) {
      footer = in.readAllBytes();
    }
    try (InputStream in = new ByteArrayInputStream(footer)) {
      // A digest keeps what thousands of files send to the driver small.
      byte[] schema = Util.readFileMetaData(in, true).getSchema().toString().getBytes(UTF_8);
      return new Footer(UUID.nameUUIDFromBytes(schema).toString(), null);
    } catch (IOException e) {
      return DAMAGED;
    }
  }
}
