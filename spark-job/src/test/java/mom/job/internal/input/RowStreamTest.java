package mom.job.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowStreamTest {
  private static List<String> read(String text, String options) throws IOException {
    RowStream rows =
        new RowStream(new ByteArrayInputStream(text.getBytes(UTF_8)), Reading.options(options));
    List<String> items = new ArrayList<>();
    for (RowStream.Item item = rows.next(); item != null; item = rows.next()) {
      items.add(show(item));
    }
    return items;
  }

  private static String show(RowStream.Item item) {
    if (item instanceof RowStream.Row row) {
      return row.line()
          + " "
          + row.id()
          + " "
          + (row.timeKind() == null ? "-" : row.timeKind().format(row.time()))
          + " "
          + row.values();
    }
    return ((RowStream.BadRow) item).message();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void answersWithoutAskingForMoreInput(String end) throws IOException {
    InputStream waiting =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("waited for more input");
          }

          @Override
          public int read(byte[] target, int offset, int length) {
            return read();
          }
        };
    byte[] sent = ("\uFEFFt,price" + end + "7,1.5" + end).getBytes(UTF_8);
    RowStream rows =
        new RowStream(
            new java.io.SequenceInputStream(new ByteArrayInputStream(sent), waiting),
            new InputOptions());

    assertThat(show(rows.next())).isEqualTo("2 null 7 [1.5]");
  }

  @Test
  void reportsABadLineAndGoesOn() throws IOException {
    String text =
        "ticker,date,open,close\nA,never,1,1\nA,2020-01-13,1,\"2\n\nA,2020-01-14,1,x\nA,01/02/2020,1,2\nA,2020-01-15,1\n"
            + "ticker,date,open,close\nB,2020-01-16,1,null\nNA,17/01/2020,1,100.923";

    assertThat(read(text, ""))
        .satisfiesExactly(
            item -> assertThat(item).startsWith("line 2 has the time 'never'"),
            item -> assertThat(item).startsWith("line 3 opens a quote"),
            item -> assertThat(item).startsWith("line 5 has 'x'"),
            item -> assertThat(item).startsWith("line 6").contains("--date-format"),
            item -> assertThat(item).startsWith("line 7 has 3 cell(s)"),
            item -> assertThat(item).isEqualTo("9 B 2020-01-16 [null]"),
            item -> assertThat(item).isEqualTo("10 NA 2020-01-17 [100.923]"));
  }

  @Test
  void takesFormatsFromTheOptionsOrFromWhatEarlierRowsProved() throws IOException {
    assertThat(read("Datum;Kurs\n01/02/2020;1.100\n", "--decimal comma --date-format dd/MM/yyyy"))
        .containsExactly("2 null 2020-02-01 [1100.0]");
    assertThat(read("price\n1.100\n1.5\n1.100\n", ""))
        .satisfiesExactly(
            item -> assertThat(item).contains("line 2", "--decimal"),
            item -> assertThat(item).isEqualTo("3 null - [1.5]"),
            item -> assertThat(item).isEqualTo("4 null - [1.1]"));
  }

  @Test
  void appliesTheWindowAndTheRulesForMissingValues() throws IOException {
    String text = "id,time,symbol,state\ns,1,NA,0\ns,2,,0\ns,3,up,1\n";

    assertThat(read(text, "--kind category --to 2")).containsExactly("2 s 1 [NA]", "3 s 2 [null]");
    assertThat(read(text, "--kind category --from 3")).containsExactly("4 s 3 [up]");
    assertThatThrownBy(() -> read(text, "--kind category --missing fail"))
        .hasMessageContaining("line 3 has no value");
  }

  @Test
  void passesOverTitlesAndFurtherHeaderRows() throws IOException {
    assertThat(read("https://example.com\nUnix,Close\n1578906000000,1.5\n", ""))
        .containsExactly("3 null 2020-01-13T09:00:00Z [1.5]");
    assertThat(read("Price,Close,High\nTicker,A,A\nDate,,\n2020-01-13 00:00:00-05:00,1.5,2\n", ""))
        .containsExactly("4 null 2020-01-13 [1.5]");
  }

  @Test
  void givesCovariatesAfterTheValuesAndLetsThemBeMissing() throws IOException {
    assertThat(read("t,price,rate\n1,,1.5\n2,7.5,2.5\n", "--covariate price --missing fail"))
        .containsExactly("2 null 1 [1.5, null]", "3 null 2 [2.5, 7.5]");
  }

  @Test
  void aMissingValueOfZeroLeavesCovariatesTheirZeros() throws IOException {
    assertThat(
            read(
                "t,close,event\n1,0,0\n2,7.5,0.0\n3,8.5,-999\n",
                "--covariate event --missing-values 0,-999"))
        .containsExactly("2 null 1 [null, 0.0]", "3 null 2 [7.5, 0.0]", "4 null 3 [8.5, null]");
  }

  @Test
  void givesEachRowItsBar() throws IOException {
    String text =
        "Date,High,Low,Close,Adj Close,Volume\n2020-01-13,22,18,20,10,700\n2020-01-14,18,22,20,10,\n";
    RowStream rows =
        new RowStream(new ByteArrayInputStream(text.getBytes(UTF_8)), Reading.options("--bars"));
    RowStream.Row sound = (RowStream.Row) rows.next();
    RowStream.Row swapped = (RowStream.Row) rows.next();
    assertThat(List.of(sound.high(), sound.low(), sound.volume()))
        .containsExactly(11.0, 9.0, 700.0);
    assertThat(sound.warning()).isNull();
    assertThat(List.of(swapped.high(), swapped.low(), swapped.volume())).containsOnly(Double.NaN);
    assertThat(swapped.warning()).startsWith("line 3 has a high below its low");
    assertThat(rows.guesses()).endsWith("high 'High', low 'Low', volume 'Volume'");
  }

  @Test
  void findsTheTimeBesideNamedColumnsButTakesNoSeasonForIt() throws IOException {
    assertThat(read("year,y,x\n2020,1.5,2.5\n", "--value y --covariate x"))
        .containsExactly("2 null 2020 [1.5, 2.5]");
    assertThat(read("y,hour,month\n1.5,9,1\n", "--value y --covariate hour"))
        .containsExactly("2 null - [1.5, 9.0]");
  }

  @Test
  void needsAHeader() throws IOException {
    assertThat(read("", "")).isEmpty();
    assertThatThrownBy(() -> read("2020-01-13,1.5\n2020-01-14,2.5\n", ""))
        .hasMessageContaining("is not a header");
  }
}
