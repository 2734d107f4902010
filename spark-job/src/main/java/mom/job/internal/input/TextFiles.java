package mom.job.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import mom.job.internal.BadInputException;
import mom.job.internal.input.text.DecodingReader;
import mom.job.internal.storage.Storage;

/** Opens a file that a user typed, whatever its byte-order mark, encoding or gzip. */
public final class TextFiles {
  private TextFiles() {}

  public static Reader open(Storage storage, String path) throws IOException {
    InputStream in = storage.open(path, 0);
    try {
      return DecodingReader.of(in, null);
    } catch (BadInputException e) {
      in.close();
      throw new BadInputException(path + " is not a text file. Save it as plain text.", e);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
