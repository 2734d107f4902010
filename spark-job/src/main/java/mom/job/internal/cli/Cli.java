package mom.job.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import mom.job.internal.BadInputException;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.spark.SparkJars;
import mom.job.internal.store.UnfinishedPublicationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Parses a command line, runs the command, and turns whatever goes wrong into an exit code. */
public final class Cli {

  private final StandardOutput out;
  private final Console console;

  /** The flags of a command that writes a run directory; unset ones for any other command. */
  private OutputFlags output = new OutputFlags();

  private Cli(Console given) {
    out = new StandardOutput(given.out());
    console = new Console(given.in(), out, given.err(), given.files());
  }

  /** Returns the exit code. */
  public static int run(List<String> arguments, Console console) {
    Cli cli = new Cli(console);
    try {
      return cli.execute(arguments);
    } catch (UncheckedIOException e) {
      return cli.failed(Objects.requireNonNull(e.getCause()));
    } catch (Exception | OutOfMemoryError e) {
      // Spark throws checked exceptions that it does not declare.
      return cli.failed(e);
    }
  }

  /** The entry point for {@link SparkJars}, whose class loader shares only the JDK's types. */
  public static int run(
      List<String> arguments, InputStream in, OutputStream out, OutputStream err) {
    return run(arguments, new Console(in, out, err));
  }

  private int execute(List<String> arguments) throws IOException, ReflectiveOperationException {
    CommandLine.ParseResult parsed = Commands.parse(arguments, console);
    if (CommandLine.printHelpIfRequested(parsed)) {
      out.check();
      return 0;
    }
    if (!(parsed.commandSpec().userObject() instanceof Action)) {
      throw new BadInputException(
          "name a command: " + String.join(", ", Commands.names()) + "; see mom --help");
    }
    CommandLine.ParseResult merged = ConfigFile.merge(parsed, console);
    output = OutputFlags.of(merged.commandSpec());
    try {
      return ((Action) merged.commandSpec().userObject()).run(console);
    } catch (SparkJars.NotLoadedException e) {
      // The merged arguments hold the options of a --config pipe, which cannot be read again.
      return (Integer)
          SparkJars.loadWithSpark(Cli.class)
              .getMethod(
                  "run", List.class, InputStream.class, OutputStream.class, OutputStream.class)
              .invoke(null, merged.originalArgs(), console.in(), out, console.err());
    }
  }

  /** Says what went wrong and what that means for the output, and returns the exit code. */
  private int failed(Throwable problem) {
    OptionalInt published = output.outcome.published();
    if (out.isClosedByReader(problem)) {
      return published.orElse(0);
    } else if (output.outcome.isInterrupted()) {
      // Spark fails its jobs as it shuts down, and the user has been told of the signal.
      return published.orElse(ExitStatus.FAILED);
    } else if (published.isPresent()) {
      console.note("warning: the run was published, but a later step failed: " + problem);
      return published.getAsInt();
    } else if (problem instanceof ParameterException bad) {
      console.note("error: " + explain(bad));
      return ExitStatus.BAD_INPUT;
    } else if (problem instanceof BadInputException) {
      console.note("error: " + problem.getMessage());
      return ExitStatus.BAD_INPUT;
    }
    if (problem instanceof UnfinishedPublicationException) {
      console.note("error: " + problem.getMessage());
    } else if (isOutOfMemory(problem)) {
      console.note("error: out of memory; " + memoryRemedy());
    } else {
      console.note("error: the run failed, and nothing was published: " + problem);
      if (!(problem instanceof IOException)) {
        problem.printStackTrace(Console.writerOn(console.err()));
      }
    }
    return ExitStatus.FAILED;
  }

  private static boolean isOutOfMemory(@Nullable Throwable problem) {
    return problem != null
        && (problem instanceof OutOfMemoryError || isOutOfMemory(problem.getCause()));
  }

  private String memoryRemedy() {
    String report =
        output.outcome.isWriting() && !output.noReport
            ? "leave out the report with --no-report, or "
            : "";
    return report
        + (System.getProperty("spark.master") == null
            ? "give Java more, as with MOM_JAVA_OPTS=-Xmx8g, or run with --master"
            : "raise spark.driver.memory and spark.executor.memory with --conf");
  }

  private static String explain(ParameterException problem) {
    List<String> near =
        problem instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    return problem.getMessage()
        + (near.isEmpty()
            ? ""
            : "; did you mean " + String.join(" or ", near.subList(0, Math.min(3, near.size()))))
        + "; see "
        + problem.getCommandLine().getCommandSpec().qualifiedName()
        + " --help";
  }
}
