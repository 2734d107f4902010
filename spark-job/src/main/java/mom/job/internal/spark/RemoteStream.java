package mom.job.internal.spark;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import mom.job.internal.storage.PathErrors;
import mom.job.internal.storage.Storage;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.CallableRaisingIOE;
import org.apache.hadoop.util.functional.FutureIO;

/**
 * Reads a file of a remote store. Such a store also denies access when a token has expired, so a
 * denial is passed on as a fault of the store, which fails the task, and not of the file.
 */
final class RemoteStream extends FilterInputStream {
  private final Path path;

  private RemoteStream(Path path, FSDataInputStream file) {
    super(file);
    this.path = path;
  }

  static InputStream open(FileSystem store, Path path, long offset) throws IOException {
    return at(offset, path, () -> store.open(path));
  }

  /** The options are spelled out, since the Hadoop of Spark 3.5 has no constants for them. */
  static InputStream open(FileSystem store, Storage.Entry known, long offset, long length)
      throws IOException {
    Path path = new Path(known.path());
    return at(
        offset,
        path,
        () ->
            FutureIO.awaitFuture(
                store
                    .openFile(path)
                    .opt("fs.option.openfile.length", Long.toString(known.size()))
                    .opt("fs.option.openfile.split.start", Long.toString(offset))
                    .opt("fs.option.openfile.split.end", Long.toString(offset + length))
                    .build()));
  }

  private static InputStream at(long offset, Path path, CallableRaisingIOE<FSDataInputStream> open)
      throws IOException {
    FSDataInputStream file = ask(path, open);
    try {
      file.seek(offset);
      return new RemoteStream(path, file);
    } catch (IOException e) {
      file.close();
      throw explained(path, e);
    }
  }

  private static <T> T ask(Path path, CallableRaisingIOE<T> request) throws IOException {
    try {
      return request.apply();
    } catch (IOException e) {
      throw explained(path, e);
    }
  }

  private static IOException explained(Path path, IOException e) {
    return PathErrors.isDenied(e)
        ? new IOException(
            "the store refused to read %s (%s); check the credentials and the file's permissions"
                .formatted(path, e.getMessage()),
            e)
        : e;
  }

  @Override
  public int read() throws IOException {
    return ask(path, in::read);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    return ask(path, () -> in.read(target, offset, length));
  }

  @Override
  public long skip(long count) throws IOException {
    return ask(path, () -> in.skip(count));
  }
}
