package mom.job.internal.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;

/** Columns of numbers as Base64, which costs less to write and to parse than digits do. */
final class Base64Columns {
  private Base64Columns() {}

  static String doubles(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    return bytes(bytes.array());
  }

  static String bytes(byte[] values) {
    return Base64.getEncoder().encodeToString(values);
  }
}
