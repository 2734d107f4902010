package mom.job.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Origin;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.storage.LocalStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsFileTest {
  @TempDir Path folder;

  private LabelsFile read(String text) throws IOException {
    return LabelsFile.read(
        new LocalStorage(),
        "--labels",
        new Reading(folder).write("labels.csv", text).toString(),
        new InputOptions());
  }

  private static Series series(String id, TimeKind kind, long... times) {
    return new Series(
        id, null, kind, times, List.of(), Origin.UNKNOWN, 0, List.of(), null, Long.MAX_VALUE, null);
  }

  private static long at(String instant) {
    return Instant.parse(instant).toEpochMilli() * 1000;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,state\n2020-01-13,2020-01-14,2\n",
        "\uFEFFBull markets\r\n\r\nState; From ;TO\r\n2,0;13.01.2020;14.01.2020\r\n;;\r\nSource: a chart\r\n",
        "2020-01-13,2020-01-14,2E+00\nTotal,,2",
        "start\tend\tregime\tnote\n1/13/2020\t1/14/2020\t2\tthe rally\n"
      })
  void aPeriodCoversBothItsDaysWholly(String text) throws IOException {
    LabelsFile labels = read(text);
    Series series =
        series(
            "a",
            TimeKind.INSTANT,
            at("2020-01-12T23:59:59Z"),
            at("2020-01-13T00:00:00Z"),
            at("2020-01-14T23:59:59Z"),
            at("2020-01-15T00:00:00Z"));

    assertThat(labels.states(series, 0)).containsExactly(0, 2, 2, 0);
    assertThat(labels.highestState()).isEqualTo(2);
  }

  @Test
  void numbersAreDatesForASeriesOfDatesAndStepsOtherwise() throws IOException {
    LabelsFile labels = read("from,to,state\n43843,43844,1\n");
    Series dated =
        series(
            "a",
            TimeKind.INSTANT,
            at("2020-01-12T23:00:00Z"),
            at("2020-01-13T00:00:00Z"),
            at("2020-01-14T23:00:00Z"),
            at("2020-01-15T00:00:00Z"));
    assertThat(labels.states(dated, 0)).containsExactly(0, 1, 1, 0);
    assertThat(labels.states(series("a", TimeKind.STEP, 43842, 43843), 0)).containsExactly(0, 1);
    assertThat(read("from,to,state\n201912,202001,1\n").states(dated, 0))
        .containsExactly(1, 1, 1, 1);
  }

  @Test
  void anIdMatchesHoweverItsAccentsAreStored() throws IOException {
    LabelsFile labels = read("id,from,to,state\nNestl\u00e9,1,1,1\n");
    labels.requireKnown(Set.of("Nestle\u0301"));
    assertThat(labels.states(series("Nestle\u0301", TimeKind.STEP, 1, 2), 0)).containsExactly(1, 0);
  }

  @Test
  void aPeriodIsForItsIdOrForAllAndMayBeOpen() throws IOException {
    LabelsFile labels = read("id,from,to,state\n007,4,,1\n7,3,3,3\n,1,2,2\n");

    assertThat(labels.states(series("007", TimeKind.STEP, 1, 2, 3, 4, 99), 0))
        .containsExactly(2, 2, 0, 1, 1);
    assertThat(labels.states(series("7", TimeKind.STEP, 2, 3, 4), 0)).containsExactly(2, 3, 0);
    assertThatThrownBy(() -> labels.requireKnown(Set.of("7")))
        .hasMessageContaining("line 2 has the id '007'");
    assertThatThrownBy(() -> labels.states(series("7", TimeKind.DATE, 0), 0))
        .hasMessageContaining("has step numbers, but the series '7' has dates");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from,to,state/1,5,1/5,9,2 | line 2 and line 3 overlap",
        "from,to,state/5,1,1 | line 2 ends before it begins",
        "from,to,state/1,5,bull | line 2 has the state 'bull'",
        "from,to,state/1,5,-1 | line 2 has the state '-1'",
        "from,to,state/2020-02-30,2020-03-01,1 | line 2 has the time '2020-02-30'",
        "from,to,state/01-02-2020,01-03-2020,1 | day first or month first",
        "from,state/1,1 | no column to",
        "from,to,state | no periods"
      })
  void namesWhatIsWrong(String text, String problem) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("labels.csv", problem);
  }

  @Test
  void aPeriodWithAZoneCountsByItsLocalClockAgainstDates() throws IOException {
    long day = TimeKind.MICROS_PER_DAY;
    Series days = series("a", TimeKind.DATE, 0, day, 2 * day, 3 * day);
    for (String zone : List.of("+09:00", "-05:00")) {
      LabelsFile labels =
          read(
              "from,to,state\n1970-01-02T00:00:00" + zone + ",1970-01-03T00:00:00" + zone + ",1\n");
      assertThat(labels.states(days, -1)).containsExactly(-1, 1, 1, -1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Bank of New York", "NYSE: BK", "Total"})
  void aLastIdThatReadsLikeANoteKeepsItsPeriod(String id) throws IOException {
    LabelsFile labels =
        read("id,from,to,state\nA,1,1,1\nB,1,1,1\n" + id + ",,2,3\nSource: a chart,,,\n");
    assertThat(labels.states(series(id, TimeKind.STEP, 1, 2, 3), 0)).containsExactly(3, 3, 0);
  }
}
