package mom.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mom.job.internal.cli.Cli;
import mom.job.internal.cli.Console;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;
import mom.job.testing.FailingStorage;
import mom.job.testing.Folders;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command says and returns when something other than the data goes wrong. */
class ExitCodeTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  @TempDir Path folder;

  private int run(Storage files, OutputStream out, Object... arguments) {
    return Cli.run(
        Stream.of(arguments).map(Object::toString).toList(),
        new Console(InputStream.nullInputStream(), out, err, files));
  }

  private static OutputStream failingWith(String message) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        throw new IOException(message);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0", "No space left on device, 1"})
  void forgivesStandardOutputOnlyABrokenPipe(String message, int exitCode) throws IOException {
    Path prices = Prices.write(folder, 30, "a");
    assertThat(run(new LocalStorage(), failingWith(message), "inspect", "--input", prices))
        .isEqualTo(exitCode);
    assertThat(run(new LocalStorage(), failingWith(message), "--version")).isEqualTo(exitCode);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Broken pipe", "No space left on device"})
  void aPublishedRunKeepsItsExitCodeIfItsSummaryCannotBePrinted(String message) throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(40, "a"));
    lines.addAll(Prices.lines(2, "short"));
    assertThat(
            run(
                new LocalStorage(),
                failingWith(message),
                "evaluate",
                "--input",
                Prices.write(folder, lines),
                "--train",
                30,
                "--restarts",
                1,
                "--output",
                folder.resolve("run")))
        .isEqualTo(3);
    assertThat(err.toString(UTF_8)).doesNotContain("nothing was published");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aBrokenPipeOfTheStoreIsAFailure(int calls) throws IOException {
    Storage files = new FailingStorage(FailingStorage.Fault.FULL_DISK, calls, true).storage();
    assertThat(
            run(
                files,
                OutputStream.nullOutputStream(),
                "fit",
                "--input",
                Prices.write(folder, 30, "a"),
                "--output",
                folder.resolve("run")))
        .isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("nothing was published", "Broken pipe");
  }

  @ParameterizedTest
  @CsvSource({"report.html, true", "begun.json, false"})
  void namesNoReportOnlyWhereItCanHelp(String file, boolean named) throws IOException {
    Storage local = new LocalStorage();
    Storage files =
        (Storage)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Storage.class},
                (proxy, method, arguments) -> {
                  if (arguments[0].toString().endsWith(file)) {
                    throw new OutOfMemoryError();
                  }
                  return method.invoke(local, arguments);
                });
    assertThat(
            run(
                files,
                OutputStream.nullOutputStream(),
                "fit",
                "--input",
                Prices.write(folder, 30, "a"),
                "--output",
                folder.resolve("run")))
        .isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("out of memory");
    assertThat(err.toString(UTF_8).contains("--no-report")).isEqualTo(named);
  }

  @Test
  void overwriteSparesTheRunsOwnInput() throws IOException {
    Path prices = Prices.write(folder, 30, "a");
    Published run = Mom.write("fit", prices);
    Path inside = Files.copy(prices, run.folder().resolve("prices.csv"));
    Map<String, String> before = Folders.texts(run.folder());
    assertThat(Mom.run("fit", "--input", inside, "--output", run, "--overwrite").expect(2).err())
        .contains("would delete: prices.csv");
    assertThat(Folders.texts(run.folder())).isEqualTo(before);

    Files.delete(inside);
    assertThat(
            Mom.run(
                    "fit",
                    "--input",
                    run + "/regimes.csv",
                    "--value",
                    "value",
                    "--output",
                    run,
                    "--overwrite")
                .expect(2)
                .err())
        .contains("regimes.csv lies in");
    Mom.run("fit", "--input", prices, "--output", run, "--overwrite").expect(0);
  }
}
