package mom.job.internal.input.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import mom.job.internal.input.DataFile;
import mom.job.internal.storage.Storage;

/** The lines of a file that begin within a range of its bytes. */
final class LineRange extends InputStream {
  private final InputStream in;

  /** How many bytes remain before the next line feed ends the range. */
  private long left;

  private boolean ended;

  LineRange(Storage storage, DataFile file, long start, long end) throws IOException {
    long from = Math.max(0, start - 1);
    in = new BufferedInputStream(file.open(storage, from));
    left = end - 1 - from;
    for (int next = start == 0 ? '\n' : read(); next != '\n' && next >= 0; ) {
      next = read();
    }
  }

  @Override
  public int read() throws IOException {
    int next = ended ? -1 : in.read();
    ended = next < 0 || (left-- <= 0 && next == '\n');
    return next;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (left <= 0 || ended) {
      // The inherited method would do the same, but it swallows an error after the first byte.
      int count = 0;
      while (count < length) {
        int next = read();
        if (next < 0) {
          return count == 0 ? -1 : count;
        }
        target[offset + count++] = (byte) next;
      }
      return count;
    }
    int count = in.read(target, offset, (int) Math.min(length, left));
    left -= Math.max(count, 0);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
