package mom.job.internal.spark;

import java.io.IOException;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** A rename that replaces its target and throws on failure. Hadoop's own does neither. */
final class HadoopRename {
  private HadoopRename() {}

  /** Whether a folder at this path is known to be renamed in one step. */
  static boolean isAtomic(FileSystem store, Path path) throws IOException {
    if (store instanceof ViewFileSystem) {
      Path target = mounted(store, path);
      FileSystem beneath = target.getFileSystem(store.getConf());
      return !(beneath instanceof ViewFileSystem) && isAtomic(beneath, target);
    }
    return switch (store.getUri().getScheme()) {
      case "hdfs", "webhdfs", "swebhdfs" -> true;
      // Azure has access lists only with a hierarchical namespace, which has real folders.
      case "abfs", "abfss" -> store.hasPathCapability(path, CommonPathCapabilities.FS_ACLS);
      // This includes Ozone, whose legacy buckets rename key by key.
      default -> false;
    };
  }

  /** Where a mount table leads for as much of the path as exists. */
  private static Path mounted(FileSystem table, Path path) throws IOException {
    return path.getParent() == null || table.exists(path)
        ? table.resolvePath(path)
        : mounted(table, path.getParent());
  }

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
