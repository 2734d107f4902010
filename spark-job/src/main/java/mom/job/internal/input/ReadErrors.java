package mom.job.internal.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;

/** Tells a fault of one file from a fault of the store that holds it. */
public final class ReadErrors {
  private ReadErrors() {}

  /**
   * Says what is wrong with a file, in words that can follow its name.
   *
   * @throws UncheckedIOException if the store is at fault, so that the task fails and can be
   *     retried
   */
  public static String describe(IOException e) {
    if (e instanceof ZipException) {
      return "its gzip data is damaged or cut short. Fetch it again.";
    } else if (e instanceof NoSuchFileException || e instanceof FileNotFoundException) {
      return "it does not exist. Check the path.";
    } else if (isDenied(e)) {
      return "it cannot be read (permission denied).";
    }
    throw new UncheckedIOException(e);
  }

  /** Hadoop's exception is known by its name, because Hadoop may not be on the class path. */
  static boolean isDenied(IOException e) {
    return e instanceof AccessDeniedException
        || e.getClass().getSimpleName().equals("AccessControlException");
  }
}
