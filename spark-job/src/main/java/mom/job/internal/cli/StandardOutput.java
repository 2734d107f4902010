package mom.job.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Remembers a failure of standard output, so that it can be told from a failure of a store. */
final class StandardOutput extends OutputStream {
  private final OutputStream out;
  private volatile @Nullable IOException failure;

  StandardOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public void flush() throws IOException {
    try {
      out.flush();
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  /** Throws a failure that a {@code PrintWriter} has swallowed. */
  void check() throws IOException {
    IOException swallowed = failure;
    if (swallowed != null) {
      throw swallowed;
    }
  }

  /** Whether the problem is only that a reader such as {@code head} has seen all that it wanted. */
  boolean isClosedByReader(Throwable problem) {
    return problem.equals(failure) && "Broken pipe".equals(problem.getMessage());
  }
}
