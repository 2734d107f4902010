package mom.job;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import mom.job.internal.cli.Cli;
import mom.job.internal.cli.Console;

/** The entry point for {@code java -jar} and for {@code spark-submit --class mom.job.Main}. */
public final class Main {
  private Main() {}

  /** Runs a command, and ends the process with its exit code unless that is 0. */
  public static void main(String[] args) {
    int exitCode =
        Cli.run(
            List.of(args),
            new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err)));
    awaitErrorFilter();
    // YARN takes any call of exit for a failure.
    if (exitCode != 0) {
      System.exit(exitCode);
    }
  }

  /**
   * The launcher passes standard error through a process that drops the JVM's warning about the
   * vector module. Waiting for it ensures that every message is out when this process ends.
   */
  private static void awaitErrorFilter() {
    Long filter = Long.getLong("mom.stderr.filter");
    if (filter != null) {
      System.err.close();
      ProcessHandle.of(filter)
          .ifPresent(
              process -> process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join());
    }
  }
}
