package mom.job.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.input.text.TextInput;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fault of the store fails the whole read, and is never taken for bad data. */
public class StoreFaultsTest {
  @TempDir Path folder;

  @Test
  void failsAtEveryCallToTheStoreWhileReadingText() throws IOException {
    Reading reading = new Reading(folder);
    reading.write(
        "a.csv",
        "t,close\n"
            + IntStream.range(0, 9_000).mapToObj(t -> t + ",1.5\n").collect(Collectors.joining()));
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(Reading.gzip("t,close\n1,1.5\n".getBytes(UTF_8)));
    members.write(Reading.gzip("2,2.5\n".getBytes(UTF_8)));
    reading.write("more/b.csv.gz", members.toByteArray());
    InputOptions options = Reading.options("", folder.toString());
    List<String> read =
        failEachCall(engine -> Printed.lines(Reading.read(engine, options, note -> {}).series()));
    assertThat(read).hasSize(2).contains("b: 1=1.5 2=2.5");
  }

  /** The first split ends early in a line that is longer than any buffer of the stream. */
  @Test
  void failsAtEveryCallToTheStoreWhileFinishingTheLastLineOfASplit() throws IOException {
    String rows =
        IntStream.range(0, 20)
            .mapToObj(t -> t + ",1.5," + "x".repeat(10_000) + "\n")
            .collect(Collectors.joining());
    String path = new Reading(folder).write("a.csv", "t,close,note\n" + rows).toString();
    List<DataFile> files = InputFiles.list(new LocalStorage(), List.of(path), null).files();
    InputOptions options = new InputOptions();
    List<String> read =
        failEachCall(
            engine ->
                Printed.lines(
                    TextInput.read(engine, files, options, 140_200, new FileNotes()).series()));
    assertThat(read)
        .containsExactly(
            IntStream.range(0, 20)
                .mapToObj(t -> t + "=1.5")
                .collect(Collectors.joining(" ", "a: ", "")));
  }

  @Test
  void failsAtEveryCallToTheStoreWhileReadingLabels() throws IOException {
    String path = new Reading(folder).write("labels.csv", "from,to,state\n1,2,3\n").toString();
    int highest =
        failEachCall(
            engine ->
                LabelsFile.read(engine.storage(), "--labels", path, new InputOptions())
                    .highestState());
    assertThat(highest).isEqualTo(3);
  }

  /** Fails each call to the store in turn, and returns the result of the first unbroken read. */
  public static <T> T failEachCall(Function<Engine, T> read) {
    try (Engine threads = new ThreadEngine(1, line -> {})) {
      for (int failing = 0; ; failing++) {
        AtomicInteger left = new AtomicInteger(failing);
        Storage storage = faulty(left);
        Engine engine =
            proxy(
                Engine.class,
                (self, method, arguments) ->
                    method.getName().equals("storage")
                        ? storage
                        : call(threads, method, arguments));
        try {
          T result = read.apply(engine);
          assertThat(left).as("call %d failed unnoticed", failing).hasNonNegativeValue();
          assertThat(failing).isGreaterThan(3);
          return result;
        } catch (UncheckedIOException e) {
          assertThat(e).hasRootCauseMessage("connection lost");
        }
      }
    }
  }

  private static Storage faulty(AtomicInteger left) {
    return proxy(
        Storage.class,
        (self, method, arguments) -> {
          if (method.getExceptionTypes().length > 0) {
            count(left);
          }
          Object result = call(new LocalStorage(), method, arguments);
          return !(result instanceof InputStream stream)
              ? result
              : new FilterInputStream(stream) {
                @Override
                public int read(byte[] target, int offset, int length) throws IOException {
                  count(left);
                  return super.read(target, offset, length);
                }
              };
        });
  }

  /** Throws the exception that a gzip file which was cut short gives too. */
  private static void count(AtomicInteger left) throws IOException {
    if (left.getAndDecrement() == 0) {
      throw new EOFException("connection lost");
    }
  }

  private static <T> T proxy(Class<T> type, java.lang.reflect.InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static Object call(Object target, java.lang.reflect.Method method, Object[] arguments)
      throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
