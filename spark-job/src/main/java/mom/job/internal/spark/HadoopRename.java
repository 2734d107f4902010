package mom.job.internal.spark;

import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** A rename that replaces its target and throws on failure. Hadoop's own does neither. */
final class HadoopRename {
  private HadoopRename() {}

  static void replace(FileSystem store, Path from, Path to) throws IOException {
    store.mkdirs(to.getParent());
    if (store instanceof DistributedFileSystem hdfs) {
      hdfs.rename(from, to, Options.Rename.OVERWRITE);
      return;
    }
    if (store.exists(to) && store.exists(from)) {
      store.delete(to, false);
    }
    if (!store.rename(from, to)) {
      throw new IOException("could not rename " + from + " to " + to);
    }
  }
}
