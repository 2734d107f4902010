package mom.job.internal.input;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import mom.job.internal.storage.PathErrors;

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
    } else if (PathErrors.isDenied(e)) {
      return "it cannot be read (permission denied).";
    }
    throw new UncheckedIOException(e);
  }

  /**
   * As {@link #describe}, for one of several listed files, whose fault fails only its series. If a
   * remote store no longer finds the file, someone is replacing it, and a retry may succeed.
   */
  public static String describeListed(IOException e) {
    if (e instanceof FileNotFoundException) {
      throw new UncheckedIOException(e);
    }
    return describe(e);
  }
}
