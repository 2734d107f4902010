package mom.job.internal.input.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.input.InputFiles;
import mom.job.internal.input.InputListing;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.Printed;
import mom.job.internal.input.Reading;
import mom.job.internal.input.StoreFaultsTest;
import mom.job.internal.storage.LocalStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads made-up files that pandas, pyarrow, polars and DuckDB wrote. */
class ParquetInputTest {
  private static final Path FILES = Path.of("src/test/resources/mom/job/internal/spark/input");

  @TempDir Path folder;

  private static List<String> read(Engine engine, Path path, InputOptions options) {
    options.inputs = List.of(path.toString());
    return Printed.lines(
        ParquetInput.read(
                engine,
                InputFiles.list(engine.storage(), options.inputs, null),
                options,
                HadoopSettings.NONE,
                note -> {})
            .survey(engine)
            .series());
  }

  private static String read(Path path, InputOptions options) {
    try (Engine engine = new ThreadEngine(2, line -> {})) {
      return String.join(" / ", read(engine, path, options));
    }
  }

  private static String read(Path path) {
    return read(path, new InputOptions());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pandas-multi-index.parquet",
        "pandas-unnamed-levels.parquet",
        "pandas-partitioned",
        "pandas-odd-key",
        "arrow-int96.parquet",
        "arrow-by-date",
        "polars.parquet",
        "polars-partitioned",
        "duckdb.parquet",
        "duckdb-partitioned"
      })
  void readsOneTableAlikeFromEveryWriter(String name) {
    assertThat(read(FILES.resolve(name)))
        .isEqualTo("B/B: 2020-01-13=3.5 / Nestlé: 2020-01-13=1.1 2020-01-14=2.5");
  }

  /** Three dots stand for any text. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "arrow-plain-folders | A: 2020-01-13=1.1 2020-01-14=2.5 / B: 2020-01-13=3.5",
        "arrow-types.parquet | 18446744073709551615: 2020-01-13T09:30:00Z=-1.1 2020-01-14T09:31:05Z=2.25",
        "pandas-zoned.parquet | pandas-zoned: 2020-01-13T14:30:00Z=1.5 2020-01-13T14:31:00Z=2.5",
        "pandas-months.parquet | pandas-months: 2020-01-01=1.5 2020-02-01=2.5",
        "pandas-days.parquet | pandas-days: 2020-01-13=1.5 2020-01-14=2.5",
        "pandas-by-ticker.parquet | AAA: 2020-01-13=2.0 2020-01-14=6.0 / BBB: 2020-01-13=4.0 2020-01-14=8.0",
        "folder-per-asset | AAA: 2020-01-01=100.0 ... / BBB: 2020-01-04=1004.533600241796 ...",
        "uuid-parts | uuid-parts: 2020-01-01=100.0 ... 2020-01-05=97.76959251407622 ...",
        "mixed-id-types | 7203: 2020-01-01=100.0 ... / AAA: 2020-01-01=100.0 ...",
        "mixed-floats | a: 2020-01-01=100.1 2020-01-02=100.1 / b: 2020-01-01=100.0 2020-01-02=102.5344129544237",
        "mixed-time-units | AAA: 2020-01-01=100.0 ... / BBB: 2020-01-01=100.0 ...",
        "index-from-1970.parquet | index-from-1970: 1969-12-30=100.0 ... 1970-01-03=97.76959251407622 1970-01-04=97.17322717601058",
        "tuple-columns.parquet | AAPL: 2020-01-01=100.0 ... / MSFT: 2020-01-01=101.0 ...",
        "unused-uuid.parquet | AAA: 2020-01-01=100.0 ... / B/B c: 2020-01-01=102.5344129544237 ..."
      })
  void readsAsStated(String name, String expected) {
    assertThat(read(FILES.resolve(name)))
        .matches("\\Q" + expected.replace("...", "\\E[^/]*\\Q") + "\\E");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tokyo-pandas", "tokyo-polars", "tokyo-without-arrow"})
  void takesLocalMidnightsForDates(String name) {
    assertThat(
            read(
                FILES.resolve(name + ".parquet"),
                Reading.options("--from 2020-03-16 --to 2020-03-17 --bars")))
        .isEqualTo(name + ": 2020-03-16=1.5(2.0 1.0 ?) 2020-03-17=2.5(3.0 2.0 ?)");
  }

  @Test
  void readsACovariate() {
    assertThat(read(FILES.resolve("wide-with-index.parquet"), Reading.options("--covariate AAA")))
        .startsWith("wide-with-index: 2020-01-01=101.0&100.0 ");
  }

  @Test
  void takesNoIndexOfPandasForASeries() {
    assertThat(read(FILES.resolve("wide-with-index.parquet"), Reading.options("--wide")))
        .matches("AAA: [^/]* / BBB: [^/]*");
  }

  /**
   * Hive and Trino give their parts no ending, and Hive writes an empty file for an empty bucket.
   */
  @ParameterizedTest
  @ValueSource(strings = {"000000_0", "20200113_093000_00001_abcde_bucket-00000", "later.dat"})
  void readsParquetUnderAnyNameBesideParquetFiles(String name) throws IOException {
    Path parts = FILES.resolve("arrow-by-date");
    Path early = Files.createDirectory(folder.resolve("date=2020-01-13"));
    Path late = Files.createDirectory(folder.resolve("date=2020-01-14"));
    Files.copy(parts.resolve("date=2020-01-13/part-0.parquet"), early.resolve("part-0.parquet"));
    Files.copy(parts.resolve("date=2020-01-14/part-0.parquet"), late.resolve(name));
    Files.createFile(late.resolve("000001_0"));
    assertThat(read(folder))
        .isEqualTo("B/B: 2020-01-13=3.5 / Nestlé: 2020-01-13=1.1 2020-01-14=2.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"about.txt", "todo.txt"})
  void leavesOutNotesBesideParquetFilesAndSaysSo(String name) throws IOException {
    Files.copy(FILES.resolve("polars.parquet"), folder.resolve("prices.parquet"));
    Files.writeString(folder.resolve(name), "got these from the vendor\n");
    InputListing listing = InputFiles.list(new LocalStorage(), List.of(folder.toString()), null);
    List<String> notes = new ArrayList<>();
    listing.notes().tell(notes::add);
    assertThat(listing.parquet()).isTrue();
    assertThat(notes).containsExactly(name + ": left out, as not data");
    assertThat(read(folder)).isEqualTo(read(FILES.resolve("polars.parquet")));
  }

  @Test
  void letsEachUnreadableFileFailAlone() throws IOException {
    byte[] sound = Files.readAllBytes(FILES.resolve("pandas-nulls.parquet"));
    Files.write(folder.resolve("NASDAQ:AAPL.parquet"), sound);
    Arrays.fill(sound, 4, 40, (byte) 0xFF);
    Files.write(folder.resolve("page.parquet"), sound);
    assertThat(read(folder))
        .startsWith(
            "NASDAQ:AAPL: 2020-01-13=1.0 / page failed: page.parquet: it is not Parquet, or is damaged");
    assertThatThrownBy(() -> read(FILES.resolve("brotli.parquet")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("compressed with brotli");
    assertThatThrownBy(() -> read(FILES.resolve("polars-empty.parquet")))
        .hasMessageContaining("no rows");
    assertThatThrownBy(
            () -> read(FILES.resolve("pandas-nulls.parquet"), Reading.options("--value l")))
        .hasMessageContaining("'l' has a type that cannot be read");
  }

  /** The page at the offset is damaged, and holds only 2020-01-13. */
  @ParameterizedTest
  @CsvSource({
    "arrow-by-date, date=2020-01-13/part-0.parquet, 4",
    "arrow-row-groups, part-0.parquet, 242"
  })
  void readsNoPartitionOrRowGroupOutsideTheWindow(String name, String damaged, int offset)
      throws IOException {
    try (Stream<Path> paths = Files.walk(FILES.resolve(name))) {
      for (Path path : paths.toList()) {
        Files.copy(path, folder.resolve(FILES.relativize(path)));
      }
    }
    Path file = folder.resolve(name).resolve(damaged);
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, offset, offset + 16, (byte) 0xFF);
    Files.write(file, bytes);
    assertThat(read(folder.resolve(name), Reading.options("--from 2020-01-14")))
        .endsWith("Nestlé: 2020-01-14=2.5")
        .doesNotContain("damaged");
    assertThatThrownBy(() -> read(file)).hasMessageContaining("damaged");
  }

  @Test
  void failsAtEveryCallToTheStore() {
    List<String> series =
        StoreFaultsTest.failEachCall(
            engine -> read(engine, FILES.resolve("mixed-floats"), new InputOptions()));
    assertThat(series).hasSize(2).noneMatch(line -> line.contains("failed"));
  }
}
