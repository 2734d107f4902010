package mom.job.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.input.text.TextInput;
import mom.job.internal.storage.LocalStorage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  private static final String PRICES = "date,close\n2020-01-13,1.5\n";
  private static final String READ = ": 2020-01-13=1.5";

  @TempDir Path folder;
  private Reading reading;

  @BeforeEach
  void begin() {
    reading = new Reading(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void decodesWithAnyLineEndingPackedOrNot(String charset, boolean marked) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
      String text =
          ((marked ? "\uFEFF" : "") + "\"id\";date;close\nNestlé;13.01.2020;1,5 €\n")
              .replace("\n", end);
      byte[] bytes = text.getBytes(Charset.forName(charset));

      assertThat(reading.path(reading.write("a.csv", bytes), "")).isEqualTo("Nestlé" + READ);
      assertThat(reading.path(reading.write("a.csv.gz", Reading.gzip(bytes)), ""))
          .isEqualTo("Nestlé" + READ);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GBK, 股票代码;日期;开盘;收盘, 茅台",
    "Shift_JIS, 銘柄コード;日付;始値;終値, トヨタ",
    "windows-1251, Тикер;Дата;Откр.;Цена, Сбер",
    "EUC-KR, 종목코드;날짜;시가;종가, 삼성"
  })
  void knowsACodePageByItsHeader(String charset, String header, String id) throws IOException {
    byte[] bytes = (header + "\n" + id + ";2020-01-13;9;1.5\n").getBytes(Charset.forName(charset));

    assertThat(reading.path(reading.write("a.csv", bytes), "")).isEqualTo(id + READ);
  }

  @Test
  void asksForTheCharsetRatherThanGarbleAnId() throws IOException {
    Path file =
        reading.write(
            "a.csv",
            "id,date,close\nСбер,2020-01-13,1.5\n".getBytes(Charset.forName("windows-1251")));

    assertThat(reading.path(file, "")).contains("refused: a.csv line 2", "--charset");
    assertThat(reading.path(file, "--charset UTF-8"))
        .contains("refused: a.csv line 2", "--charset");
    assertThat(reading.path(file, "--charset cp1251")).isEqualTo("Сбер" + READ);
  }

  @Test
  void readsAFolderPastItsStraysAndLetsABadFileFailAlone() throws IOException {
    reading.write("BRK.B.csv", PRICES);
    reading.write("_GSPC.TXT", PRICES);
    reading.write("old/x.tsv.gz", Reading.gzip(PRICES.replace(',', '\t').getBytes(UTF_8)));
    reading.write("cut.csv.gz", Arrays.copyOf(Reading.gzip(PRICES.getBytes(UTF_8)), 20));
    reading.write("book.csv", "PK\3\4...");
    for (String stray :
        List.of(
            "README.md",
            "notes.txt",
            ".DS_Store",
            "_SUCCESS",
            "~$a.csv",
            "__MACOSX/a.csv",
            "run/run.json",
            "run/summary.csv")) {
      reading.write(stray, "got these from the vendor\nask about splits\n");
    }

    assertThat(reading.path(folder, "").split(" / ", -1))
        .containsExactly(
            "BRK.B" + READ,
            "_GSPC" + READ,
            "book failed: book.csv: it is a workbook or a zip archive. Save it as CSV, or unpack it.",
            "cut failed: cut.csv.gz: its gzip data is damaged or cut short. Fetch it again.",
            "x" + READ);
    assertThat(reading.notes).contains("README.md, notes.txt: left out, as not data");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, a Delta, --table 'delta.`",
    ".hoodie/hoodie.properties, a Hudi, --table DATABASE",
    "metadata/v1.metadata.json, an Iceberg, --table CATALOG"
  })
  void refusesEveryWayIntoALakeTable(String marker, String format, String remedy)
      throws IOException {
    reading.write("lake/prices/" + marker, "{}");
    reading.write("lake/prices/data/year=2020/part-0.parquet", "PAR1");
    for (String input :
        List.of(
            "lake",
            "lake/prices",
            "lake/prices/data",
            "lake/*/data/*/*.parquet",
            "**/*.parquet",
            "lake/prices/data/year=2020/part-0.parquet")) {
      assertThat(reading.path(folder.resolve(input), ""))
          .as(input)
          .contains("refused", "lake/prices, which is " + format + " table", remedy);
    }
    reading.write("plain/metadata/a.csv", PRICES);
    assertThat(reading.path(folder.resolve("plain"), "")).isEqualTo("a" + READ);
  }

  @Test
  void readsStandardInputAmongFiles() throws IOException {
    InputOptions options = Reading.options("", "-", reading.write("a.csv", PRICES).toString());
    try (Engine engine = new ThreadEngine(2, line -> {})) {
      Input input =
          TextInput.read(
              engine,
              InputFiles.list(engine.storage(), options.inputs, null),
              options,
              new ByteArrayInputStream(Reading.gzip(PRICES.getBytes(UTF_8))),
              note -> {});
      assertThat(Printed.lines(input.series())).containsExactly("a" + READ, "stdin" + READ);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ticker=Nestl%C3%A9/a.csv, Nestlé",
    "ticker=5%E9/a.csv, 5%E9",
    "AAA/year=2020/data_0.csv, AAA",
    "AAA/part-00000-c000.csv, AAA",
    "AAA/data_0.csv, data_0",
    "year=2020/000001.csv, 000001",
    "000001_2020.csv, 000001_2020"
  })
  void namesASeriesByItsFolderOnlyIfAWriterNamedTheFile(String path, String id) throws IOException {
    reading.write(path, PRICES);
    assertThat(reading.path(folder, "")).isEqualTo(id + READ);
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, 舎菩表ィイシォ",
    "Shift_JIS, ソニーG",
    "Shift_JIS, 三菱",
    "Shift_JIS, みずほFG",
    "GBK, 贵州茅台",
    "Big5, 台積電",
    "EUC-KR, 삼성전자"
  })
  void refusesAnIdInATwoByteCodePageEvenWhenBadRowsAreSkipped(String charset, String id)
      throws IOException {
    Path file =
        reading.write(
            "a.csv",
            ("id,date,close\n" + id + ",2020-01-13,1.5\n").getBytes(Charset.forName(charset)));
    assertThat(reading.path(file, "--bad-rows skip")).contains("refused", "--charset");
    assertThat(reading.path(file, "--charset " + charset)).isEqualTo(id + READ);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"été", "Société Générale", "L’Oréal", "Ørsted", "Itaú Ações", "Hämeenmäki"})
  void acceptsAWesternIdInWindows1252(String id) throws IOException {
    Path file =
        reading.write(
            "a.csv",
            ("id,date,close\n" + id + ",2020-01-13,1.5\n")
                .getBytes(Charset.forName("windows-1252")));
    assertThat(reading.path(file, "")).isEqualTo(id + READ);
  }

  @Test
  void tellsUniqueWordsFromALargeAlphabet() throws IOException {
    assertThat(
            reading.text(
                "word\n"
                    + IntStream.range(0, 30_000)
                        .mapToObj(i -> "w" + i + "\n")
                        .collect(Collectors.joining()),
                ""))
        .contains("refused", "occurs only once");
    assertThat(
            reading.text(
                "word\n"
                    + IntStream.range(0, 30_000)
                        .mapToObj(i -> "w" + i % 20_000 + "\n")
                        .collect(Collectors.joining()),
                ""))
        .startsWith("f: 1=[w0] 2=[w1]");
  }

  @Test
  void acceptsAFewDifferentCategoriesWhenAskedButNoLinesOfText() throws IOException {
    String words =
        IntStream.range(0, 12)
            .mapToObj(i -> "w" + i + "\n")
            .collect(Collectors.joining("", "word\n", ""));
    assertThat(reading.text(words, "--kind category")).startsWith("f: 1=[w0] 2=[w1]");
    assertThat(reading.text(words.replace("\nw", "\n" + "ACGT".repeat(15)), "--kind category"))
        .contains("occurs only once");
  }

  @Test
  void countsEveryRowThatItLeavesOut() throws IOException {
    Path file =
        reading.write(
            "a.csv",
            "id,t,close\na,1,1.5\na,1,1.5\na,1,\na,2,oops\nPage two of the export\n,3,1.5\na,3,2.5\n");
    try (Engine engine = new ThreadEngine(1, line -> {})) {
      InputOptions options = Reading.options("--bad-rows skip", file.toString());
      assertThat(Reading.read(engine, options, reading.notes::add).series().collect("reading"))
          .singleElement()
          .satisfies(
              series ->
                  assertThat(series.warnings())
                      .satisfiesExactly(
                          bad ->
                              assertThat(bad)
                                  .contains("cannot be read: 1 (a.csv line 5 has 'oops'"),
                          repeated ->
                              assertThat(repeated)
                                  .contains("no new value: 2", "--duplicates keep")));
    }
    assertThat(reading.notes).contains("a.csv: rows left out because they belong to no series: 2");
  }

  @Test
  void stopsAtASecondTableWhereverTheSplitsFall() throws IOException {
    String rows =
        IntStream.range(0, 5_000).mapToObj(t -> t + ",1.5\n").collect(Collectors.joining());
    Path file =
        reading.write(
            "a.csv",
            "t,close\n" + rows + "\nThe second table\nt,close\n" + rows.replace("1.5", "2.5"));
    try (Engine engine = new ThreadEngine(2, line -> {})) {
      List<DataFile> files =
          InputFiles.list(engine.storage(), List.of(file.toString()), null).files();
      for (int bytes = rows.length() - 10; bytes < rows.length() + 50; bytes += 3) {
        assertThat(
                Printed.lines(
                    TextInput.read(engine, files, new InputOptions(), bytes, new FileNotes())
                        .series()))
            .singleElement()
            .asString()
            .endsWith(" 4999=1.5")
            .doesNotContain("2.5");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "DD/MM/YYYY HH:MM | 13/01/2020 09:01 | 09:01:00",
        "YYYY-MM-DD HH:MM:SS | 2020-01-13 09:01:30 | 09:01:30",
        "DD-MMM-YYYY HH:MM:SS | 13-Jan-2020 14:45:30 | 14:45:30",
        "YYYYMMDD HHMMSS | 20200113 144530 | 14:45:30",
        "yyyyMMdd HH:mm:ss.SSS | 20200113 14:45:30.250 | 14:45:30.250",
        "%d %b %Y %I:%M | 13 Jan 2020 09:30 | 09:30:00",
        "%d %b %Y %I:%M %p | 13 Jan 2020 09:30 PM | 21:30:00",
        "%d %b %Y %Hh%M | 13 Jan 2020 09h30 | 09:30:00",
        "dd MMM yyyy 'at' hh:mm | 13 Jan 2020 at 09:30 | 09:30:00"
      })
  void keepsTheTimeOfDayThatAPatternDescribes(String pattern, String cell, String clock)
      throws IOException {
    assertThat(reading.text("time,close\n" + cell + ",1.5\n", "--header --date-format " + pattern))
        .isEqualTo("f: 2020-01-13T" + clock + "Z=1.5");
  }

  @Test
  void expandsGlobsButTakesAFileOfThatNameFirst() throws IOException {
    for (String name :
        List.of("2020/a.csv", "2020/q1/b.csv", "2021/c.csv", "2021/_temporary/e.csv", "[d].csv")) {
      reading.write(name, PRICES);
    }

    assertThat(reading.path(folder.resolve("202?/{a,c}.csv"), ""))
        .isEqualTo("a" + READ + " / c" + READ);
    assertThat(reading.path(folder.resolve("**/[!c].csv"), ""))
        .isEqualTo("a" + READ + " / b" + READ);
    assertThat(reading.path(folder.resolve("2021/*"), "")).isEqualTo("c" + READ);
    assertThat(reading.path(folder.resolve("[d].csv"), "")).isEqualTo("[d]" + READ);
    assertThat(reading.path(folder.resolve("*.tsv"), "")).contains("refused", "matches no");
    assertThat(reading.path(folder.resolve("absent.csv"), ""))
        .contains("refused", "does not exist");
  }

  @Test
  void joinsASeriesOverFilesWhichLendEachOtherTheirFormats() throws IOException {
    reading.write("ticker=A%2FB/part-1.csv", "date;close\n13/02/2020;1.234,5\n");
    reading.write("ticker=A%2FB/part-2.csv", "date;close\n01/02/2020;1.100\n");

    assertThat(reading.path(folder, "")).isEqualTo("A/B: 2020-02-01=1100.0 2020-02-13=1234.5");
    assertThat(reading.path(folder, "--id ticker"))
        .isEqualTo("A/B: 2020-02-01=1100.0 2020-02-13=1234.5");
  }

  @Test
  void saysWhatItGuessedOnceForManyFiles() throws IOException {
    for (int i = 10; i < 60; i++) {
      reading.write(
          i + ".csv",
          "day,code\n"
              + IntStream.range(0, 9)
                  .mapToObj(t -> t + "," + t % 2 + "\n")
                  .collect(Collectors.joining()));
    }
    reading.path(folder, "");

    assertThat(reading.notes)
        .containsExactly(
            "10.csv and 49 more files: guessed time 'day', value 'code', step numbers",
            "10.csv and 49 more files: 'code' holds a few small whole numbers; give --encode category if they are codes");
  }

  @Test
  void refusesWhatIsBeyondTheLimits() throws IOException {
    assertThat(reading.text("x".repeat(InputLimits.ROW_CHARS * 3), ""))
        .contains("line 1 has more than 4000000 characters");
    assertThat(reading.text("a,".repeat(InputLimits.COLUMNS + 1) + "\n", ""))
        .contains("line 1 has more than 100000 cells");
    assertThat(
            reading.text(
                PRICES + "2020-01-14,1.5\n".repeat(20) + "\"" + "x\n".repeat(InputLimits.ROW_CHARS),
                ""))
        .contains("line 23 has more than 4000000 characters");
    assertThat(reading.text("id,close\n" + "x".repeat(InputLimits.LABEL_CHARS + 1) + ",1.5\n", ""))
        .contains("line 2", "more than 1000 characters");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "\"two\nlines\""})
  void readsALargeFileTheSameInSplitsOfAnySize(String note) throws IOException {
    StringBuilder text = new StringBuilder("A title\r\nid,t,close,note\r\n");
    int rows = 12_000;
    for (int row = 0; row < rows; row++) {
      text.append(
          "é"
              + row % 3
              + ","
              + (rows - row)
              + ","
              + (row == 11_000 ? "oops" : row + ".5")
              + ","
              + note
              + "\r\n");
    }
    Path file = reading.write("big.csv", text + "\r\nSource: the test\r\n");
    String whole = reading.path(file, "");
    assertThat(whole)
        .startsWith("é0: 3=11997.5 6=11994.5")
        .contains("big.csv line " + (note.equals("plain") ? 11_003 : 22_003) + " has 'oops'");

    try (Engine engine = new ThreadEngine(2, line -> {})) {
      List<DataFile> files =
          InputFiles.list(engine.storage(), List.of(file.toString()), null).files();
      // More sizes in a row than a line has bytes, so that a split begins at every place in one.
      for (int bytes = 40_000; bytes < 40_030; bytes++) {
        Input input = TextInput.read(engine, files, new InputOptions(), bytes, new FileNotes());
        assertThat(String.join(" / ", Printed.lines(input.series()))).isEqualTo(whole);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void opensTypedTextInAnyEncoding(String charset) throws IOException {
    String text = "{\n\"id\": \"café\"}";
    Path file =
        reading.write("model.json.gz", Reading.gzip(text.getBytes(Charset.forName(charset))));
    StringWriter read = new StringWriter();
    try (Reader reader = TextFiles.open(new LocalStorage(), file.toString())) {
      reader.transferTo(read);
    }
    assertThat(read).hasToString(text);
  }

  @Test
  void aWordyIdBeyondTheSampledRowsIsNoNote() throws IOException {
    String text =
        "id,close\n"
            + "A,1.5\n".repeat(500)
            + "Bank of New York,2.5\nBank of New York,3.5\nSource: a bank,\n";
    assertThat(new Reading(folder).text(text, "")).endsWith("Bank of New York: 1=2.5 2=3.5");
  }
}
