package mom.job.testing;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under the scheme {@code store}, with the renames of an object store. */
public final class ObjectStore extends RawLocalFileSystem {
  public static final String SETTING = "spark.hadoop.fs.store.impl";

  /** The names of the files that were deleted in this process. */
  public static final List<String> DELETED = new java.util.concurrent.CopyOnWriteArrayList<>();

  /** Names a file that is created when a publication begins, which then waits for a signal. */
  public static final String PAUSE = "mom.test.pause";

  private volatile boolean closed;

  @Override
  public URI getUri() {
    return URI.create("store:///");
  }

  @Override
  public String getScheme() {
    return "store";
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    if (closed) {
      throw new IOException("the file system is closed");
    }
    return super.getFileStatus(path);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    String pause = System.getProperty(PAUSE);
    if (pause != null && to.getName().equals("cleared") && new File(pause).createNewFile()) {
      awaitShutdown();
    }
    return !exists(to) && super.rename(from, to);
  }

  private static void awaitShutdown() throws IOException {
    try {
      while (!org.apache.hadoop.util.ShutdownHookManager.get().isShutdownInProgress()) {
        Thread.sleep(20);
      }
      // Time for any hook that does not wait for the publication to stop Spark and this store.
      Thread.sleep(2000);
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    DELETED.add(path.getName());
    return super.delete(path, recursive);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    super.close();
  }
}
