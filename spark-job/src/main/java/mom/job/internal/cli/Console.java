package mom.job.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;

/**
 * A command's standard streams and local files. Results go to {@code out}, and all else to {@code
 * err}.
 */
public record Console(InputStream in, OutputStream out, OutputStream err, Storage files) {
  public Console(InputStream in, OutputStream out, OutputStream err) {
    this(in, out, err, new LocalStorage());
  }

  /** Tells the user something, on one line whatever text of theirs it quotes. */
  public void note(String message) {
    String line = "mom: " + message.replaceAll("\\p{Cntrl}", " ") + "\n";
    try {
      err.write(line.getBytes(UTF_8));
    } catch (IOException closed) {
      // The work can go on without standard error.
    }
  }

  static PrintWriter writerOn(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }
}
