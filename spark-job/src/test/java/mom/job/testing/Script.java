package mom.job.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mom.job.internal.storage.LocalStorage;

/** Runs a script of the checkout, or any program, as a process. */
public final class Script {
  /** The checkout; Maven runs tests in a module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** For JVMs that end before the optimising compiler would pay, as most of the tests' do. */
  public static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

  private static final int PATIENCE_MINUTES = 10;

  /** How a process ended. */
  public record Result(int exitCode, String out, String err) {
    public Result expect(int code) {
      assertThat(exitCode).as("exit code, after:%n%s", err).isEqualTo(code);
      return this;
    }
  }

  private final ProcessBuilder builder;
  private String input = "";

  private Script(List<String> command) {
    builder = new ProcessBuilder(command);
    builder.environment().remove("SPARK_HOME");
    builder.environment().put("JAVA_TOOL_OPTIONS", QUICK_COMPILER);
  }

  /** Each argument is turned into text; a list stands for its elements. */
  public static Script of(Object... command) {
    return new Script(words(Arrays.asList(command)).toList());
  }

  /** {@code submit/mom}, which builds the jar first if it is stale. */
  public static Script mom(Object... arguments) {
    return of(ROOT.resolve("submit/mom"), Arrays.asList(arguments));
  }

  static Stream<String> words(Object argument) {
    return argument instanceof List<?> list
        ? list.stream().flatMap(Script::words)
        : Stream.of(argument.toString());
  }

  public Script in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  public Script with(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  /** Leaves Java's compilers as a user has them, which the choice of kernel depends on. */
  public Script withDefaultCompilers() {
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return this;
  }

  public Script reading(String text) {
    input = text;
    return this;
  }

  public Result run() throws IOException, InterruptedException {
    try (Running running = start()) {
      return running.finish();
    }
  }

  public Running start() throws IOException {
    Path streams = Files.createTempDirectory("mom-test");
    builder.redirectInput(Files.writeString(streams.resolve("in"), input).toFile());
    builder.redirectOutput(streams.resolve("out").toFile());
    builder.redirectError(streams.resolve("err").toFile());
    return new Running(builder.start(), streams);
  }

  /** A started process. Closing kills it and its descendants. */
  public record Running(Process process, Path streams) implements AutoCloseable {
    public String err() throws IOException {
      return new String(Files.readAllBytes(streams.resolve("err")), UTF_8)
          .replace("Picked up JAVA_TOOL_OPTIONS: " + QUICK_COMPILER + "\n", "");
    }

    /** Waits until the condition holds, which must be before the process ends. */
    public void await(String what, Callable<Boolean> condition) throws Exception {
      Instant end = Instant.now().plus(Duration.ofMinutes(PATIENCE_MINUTES));
      while (!condition.call()) {
        if (!process.isAlive() || Instant.now().isAfter(end)) {
          throw new AssertionError("never saw " + what + ":\n" + err());
        }
        Thread.sleep(20);
      }
    }

    public Result finish() throws IOException, InterruptedException {
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as(err()).isTrue();
      return new Result(process.exitValue(), Files.readString(streams.resolve("out")), err());
    }

    @Override
    public void close() throws IOException {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      descendants.forEach(ProcessHandle::destroyForcibly);
      new LocalStorage().delete(streams.toString());
    }
  }
}
