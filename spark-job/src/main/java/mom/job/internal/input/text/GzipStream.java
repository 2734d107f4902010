package mom.job.internal.input.text;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks gzip data. Damage to the data is always a {@link ZipException}, and an error of the
 * stream underneath is passed on as it is.
 *
 * <p>{@link GZIPInputStream} alone reports a short file just as a store reports a dropped
 * connection, and it ignores an error between two gzip members.
 */
final class GzipStream extends InputStream {
  private static final int BUFFER = 1 << 15;

  private final InputStream packed;
  private @Nullable InputStream unpacked;
  private @Nullable IOException storeError;

  private GzipStream(InputStream packed) {
    this.packed = packed;
  }

  /** Returns the stream's bytes, unpacked if they begin as gzip does. */
  static InputStream ifCompressed(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(2);
    boolean gzip = in.read() == 0x1F && in.read() == 0x8B;
    in.reset();
    return gzip ? new GzipStream(in) : in;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count;
    try {
      if (unpacked == null) {
        unpacked = new GZIPInputStream(new ErrorRecorder(), BUFFER);
      }
      count = unpacked.read(target, offset, length);
    } catch (IOException e) {
      throw storeError != null ? storeError : new ZipException(e.getMessage());
    }
    if (storeError != null) {
      throw storeError;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    (unpacked == null ? packed : unpacked).close();
  }

  /** Remembers an error of the packed stream. */
  private final class ErrorRecorder extends FilterInputStream {
    ErrorRecorder() {
      super(packed);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      try {
        return in.read(target, offset, length);
      } catch (IOException e) {
        storeError = e;
        throw e;
      }
    }

    /** Some JDKs look for a further member only if bytes are said to be available. */
    @Override
    public int available() {
      return 1;
    }
  }
}
