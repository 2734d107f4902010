package mom.job.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;

/**
 * A command's standard streams and local files. Results go to {@code out}, and all else to {@code
 * err}.
 */
public record Console(InputStream in, OutputStream out, OutputStream err, Storage files) {
  private static final boolean STANDARD_ERROR_IS_TERMINAL = standardErrorIsTerminal();
  private static final String ERASE_LINE = "\033[K";
  private static final String WRAP_OFF = "\033[?7l";
  private static final String WRAP_ON = "\033[?7h";
  private static final String CURSOR_UP = "\033M";

  public Console(InputStream in, OutputStream out, OutputStream err) {
    this(in, out, err, new LocalStorage());
  }

  /** Tells the user something, on one line whatever text of theirs it quotes. */
  public void note(String message) {
    write((isTerminal() ? ERASE_LINE : "") + line(message) + "\n");
  }

  /**
   * Shows a line that the next one replaces. The launcher passes on only whole lines, so this moves
   * the cursor up before its line break, where a carriage return would be usual.
   */
  void overwrite(String message) {
    write(ERASE_LINE + WRAP_OFF + line(message) + WRAP_ON + CURSOR_UP + "\n");
  }

  /** Whether {@code err} is the process's standard error, and that is a terminal. */
  boolean isTerminal() {
    return err instanceof FileOutputStream && STANDARD_ERROR_IS_TERMINAL;
  }

  /** Java cannot tell this itself, so only systems with Linux's /proc show a bar. */
  private static boolean standardErrorIsTerminal() {
    String writer = System.getProperty("mom.stderr.filter", "self");
    try {
      return Files.readSymbolicLink(Path.of("/proc", writer, "fd", "2"))
              .toString()
              .matches("/dev/(pts/|tty).*")
          && !Objects.requireNonNullElse(System.getenv("TERM"), "dumb").equals("dumb");
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }

  private static String line(String message) {
    return "mom: " + message.replaceAll("\\p{Cc}", " ");
  }

  private void write(String text) {
    try {
      err.write(text.getBytes(UTF_8));
    } catch (IOException closed) {
      // The work can go on without standard error.
    }
  }

  static PrintWriter writerOn(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }
}
