package mom.job.internal.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import mom.job.internal.cli.Cli;
import mom.job.internal.cli.Console;
import mom.job.internal.command.ExitStatus;

/**
 * The job's main class in cluster deploy mode: runs a command and leaves its {@link
 * DriverExitFile}.
 */
public final class ClusterDriver {
  private ClusterDriver() {}

  /** Takes the outcome file, and then the command line. */
  public static void main(String[] args) throws IOException {
    List<String> arguments = List.of(args).subList(1, args.length);
    Tee out = new Tee(System.out);
    Tee err = new Tee(System.err);
    int exitCode = Cli.run(arguments, new Console(InputStream.nullInputStream(), out, err));
    new DriverExitFile(exitCode, out.tail(), err.tail()).save(args[0]);
    // A run that published has succeeded as far as the cluster is concerned.
    if (!ExitStatus.isSuccess(exitCode)) {
      System.exit(exitCode);
    }
  }

  /** Passes bytes on to the driver's log, and keeps the last lines. */
  private static final class Tee extends OutputStream {
    private static final int LINES = 200;

    private final PrintStream log;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final Deque<String> lines = new ArrayDeque<>();

    Tee(PrintStream log) {
      this.log = log;
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      for (int i = offset; i < offset + length; i++) {
        write(bytes[i]);
      }
    }

    @Override
    public synchronized void write(int value) {
      log.write(value);
      line.write(value);
      if (value == '\n') {
        lines.add(line.toString(UTF_8));
        line.reset();
        if (lines.size() > LINES) {
          lines.remove();
        }
      }
    }

    synchronized String tail() {
      return String.join("", lines) + line.toString(UTF_8);
    }
  }
}
