package mom.job.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads made-up workbooks that openpyxl and pandas wrote. */
class WorkbookTest {
  private static final Path FILES = Path.of("src/test/resources/mom/job/internal/input/workbooks");

  @TempDir Path folder;

  /** Three dots stand for any text. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "bloomberg | --bars | bloomberg: 2020-01-13=100.923(? ? 700.0) 2020-01-15=101.5(? ? 700.0)",
        "bloomberg | --sheet old | bloomberg: 2020-01-13=1.0 2020-01-14=2.0",
        "bloomberg | --sheet 2 | bloomberg: 2020-01-13=1.0 2020-01-14=2.0",
        "bloomberg | --sheet Prices | refused: ...The sheets are 'Cover', 'Old', 'Data'.",
        "pandas | | pandas: 2020-01-13=100.923 2020-01-15=101.5",
        "pandas | --decimal comma | pandas: 2020-01-13=100.923 2020-01-15=101.5",
        "mac | | mac: 2020-01-13=100.923 2020-01-15=101.5",
        "mac-numbers | | refused: ...days since 1904...",
        "formats | | 000001: 2020-01-13T00:00:00Z=1.5 2020-01-13T09:30:15Z=1234.5",
        "text | | text: 2020-01-13=1234.5 2020-01-14=1235.5",
        "words | | words: 1=[rain] 2=[sun] 3=[rain]",
        "merged | | A: 2020-01-13=1.5 2020-01-14=2.5 / B: 2020-01-13=3.5 2020-01-14=4.5",
        "long | | A: 2020-01-13=1.5 2020-01-14=2.5 / B: 2020-01-13=3.5 2020-01-14=4.5",
        "yfinance | --bars --to 2020-01-13 | A: 2020-01-13=10.0(11.0 9.0 ?) / B: 2020-01-13=20.0(22.0 18.0 ?)",
        "by-ticker | --bars --to 2020-01-13 | A: 2020-01-13=10.0(11.0 9.0 ?) / B: 2020-01-13=20.0(22.0 18.0 ?)",
        "stored | | stored: 2020-01-13=3.0 2020-01-15=7.0",
        "unstored | | refused: unstored.xlsx: the formula in C4 has no stored value...",
        "unstored | --value Close | refused: unstored.xlsx: the formula in C4 has no stored value...",
        "unstored | --value Open | unstored: 2020-01-13=1.5 2020-01-14=2.5 2020-01-15=3.5"
      })
  void readsAsStated(String name, String options, String expected) {
    assertThat(
            new Reading(folder).path(FILES.resolve(name + ".xlsx"), Objects.toString(options, "")))
        .matches("\\Q" + expected.replace("...", "\\E.*\\Q") + "\\E");
  }

  @Test
  void readsWorkbooksOnlyIfTheyAreNamedOrMatched() throws IOException {
    Reading reading = new Reading(folder);
    byte[] book = Files.readAllBytes(FILES.resolve("pandas.xlsx"));
    reading.write("data_1.xlsx", book);
    reading.write("~$data_1.xlsx", "a lock");
    reading.write("cut.XLSX", Arrays.copyOf(book, book.length / 2));
    assertThat(reading.path(folder, "")).startsWith("refused").contains("*.xlsx");
    assertThat(reading.path(folder.resolve("*"), ""))
        .matches(
            "cut failed: cut.XLSX: it is damaged.* / data_1: 2020-01-13=100.923 2020-01-15=101.5");
    reading.write("a.csv", "t,close\n1,1.5\n");
    assertThat(reading.path(folder, "")).isEqualTo("a: 1=1.5");
    assertThat(reading.path(folder.resolve("*.xlsx"), "")).startsWith("data_1: ");
  }

  @Test
  void refusesAnAbsurdSizeAndTheOldFormat() throws IOException {
    Path bomb = folder.resolve("bomb.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[33 << 20]);
    }
    Reading reading = new Reading(folder);
    assertThat(reading.path(bomb, "")).contains("unpacks to more than 32 MB");
    assertThat(
            reading.path(reading.write("old.xls", HexFormat.of().parseHex("d0cf11e0a1b11ae1")), ""))
        .contains("Save it as .xlsx");
  }
}
