package mom.job.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mom.job.internal.cli.Cli;
import mom.job.internal.cli.Console;
import mom.job.testing.Folders;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on a file system in memory that has the paths of Windows. */
class WindowsPathsTest {
  private static final String QUICK = " --restarts 1 --prior 1 --max-iterations 3 --no-report";

  private final FileSystem windows =
      Jimfs.newFileSystem(
          Configuration.windows().toBuilder()
              .setRoots("C:\\", "\\\\host\\share\\")
              .setWorkingDirectory("C:\\Users\\me")
              .build());

  @BeforeEach
  void writePrices() throws IOException {
    Path folder = Files.createDirectories(windows.getPath("data"));
    for (String name : List.of("a", "b")) {
      String withoutIds = Prices.csv(Prices.lines(80, name)).replaceAll("(?m)^\\w+,", "");
      Files.writeString(folder.resolve(name + ".csv"), withoutIds);
    }
  }

  @AfterEach
  void close() throws IOException {
    windows.close();
  }

  private String run(int exitCode, String line) {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), said, said, new LocalStorage(windows));
    assertThat(Cli.run(Mom.words(line), console)).as("%s", said).isEqualTo(exitCode);
    return said.toString(UTF_8);
  }

  private List<String> ids(String run) {
    return Row.texts(new Published(windows.getPath(run)).table("summary"), "id");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "runs\\today\\",
        "C:\\runs\\today",
        "C:/runs\\today",
        "\\\\host\\share\\runs\\today"
      })
  void publishesAndReplacesARun(String output) throws IOException {
    run(0, "fit --input data\\a.csv --output " + output + QUICK);
    run(0, "fit --input data --overwrite --output " + output + QUICK);
    assertThat(ids(output)).containsExactly("a", "b");
    assertThat(Folders.names(windows.getPath(output).getParent())).containsExactly("today");
  }

  @ParameterizedTest
  @ValueSource(strings = {"C:\\Users\\me\\data\\", "..\\me\\data", "data/*.csv", "data\\*.csv"})
  void namesSeriesAfterTheirFiles(String input) {
    run(0, "fit --output run --input " + input + QUICK);
    assertThat(ids("run")).containsExactly("a", "b");
  }

  @Test
  void goesOnFromARun() {
    run(0, "fit --input data --output runs\\1" + QUICK);
    run(0, "fit --input data --previous runs\\1 --output runs\\2" + QUICK);
    run(0, "apply --input data --model .\\runs\\2 --output runs\\3");
    run(0, "evaluate --input data --train 60 --output runs\\4" + QUICK);
    assertThat(new Published(windows.getPath("runs\\2")).count("warm_started")).isEqualTo(2);
    assertThat(ids("runs\\3")).containsExactly("a", "b").isEqualTo(ids("runs\\4"));
  }

  @ParameterizedTest
  @CsvSource({
    "--input data --output C:\\, is a root",
    "--input data --output a|b, cannot write --output",
    "--input RUN\\regimes.csv --output run --overwrite, would delete it"
  })
  void refusesABadOutput(String options, String cause) {
    run(0, "fit --input data --output run" + QUICK);
    assertThat(run(2, "fit " + options)).contains(cause);
  }
}
