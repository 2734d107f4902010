package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.encoding.Values;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.TimeKind;
import mom.model.Model;
import org.junit.jupiter.api.Test;

class SeriesRecorderTest {
  private static final Model MODEL = Samples.categories("m", List.of("a", "b"));
  private static final double[] FIRST = {0.8, 0.2};
  private static final double[] SECOND = {0.3, 0.7};

  private static Series numbers(double... values) {
    return Samples.series("s", TimeKind.STEP, values.length, new Values.Numbers("v", values));
  }

  private static JsonValue detail(SeriesRecorder recorder) {
    return Json.parse(recorder.finish(MODEL, null, List.of()).detail());
  }

  @Test
  void theCurrentStateComesFromTheFilterNotFromViterbi() {
    Series series = Samples.prices("s", 5);
    SeriesRecorder recorder = new SeriesRecorder(series, 4, 2, 0);
    recorder.add(1, SECOND, FIRST, 0);
    recorder.add(2, FIRST, FIRST, 0);
    recorder.add(3, SECOND, FIRST, 0);
    recorder.add(4, SECOND, FIRST, 0);
    SeriesReport report = recorder.finish(MODEL, null, List.of());

    assertThat(report.latest())
        .extracting("state", "spell.probability", "time", "steps", "spell.since", "strip")
        .containsExactly(1, 0.7, "2020-01-05", 2, "2020-01-04", new byte[] {1, 0, 1, 1});
    assertThat(report.detail()).isNull();
    assertThat(report.switchedRecently()).isTrue();
  }

  @Test
  void aShortSeriesKeepsEveryStep() {
    SeriesRecorder recorder = new SeriesRecorder(numbers(5, Double.NaN, 7), 3, 2, 100);
    recorder.add(0, FIRST, SECOND, 1);
    recorder.add(1, FIRST, SECOND, 1);
    recorder.add(2, SECOND, FIRST, 0);
    JsonValue detail = detail(recorder);

    assertThat(Blocks.doubles(detail.field("times"))).containsExactly(1, 2, 3);
    assertThat(Blocks.doubles(detail.field("columns").items().get(0).field("last")))
        .containsExactly(5, Double.NaN, 7);
    assertThat(Blocks.bytes(detail.field("filtered").items().get(0))).containsExactly(80, 80, 30);
    assertThat(Blocks.bytes(detail.field("smoothed").items().get(0))).containsExactly(30, 30, 80);
    assertThat(Blocks.bytes(detail.field("regimes").items().get(1))).containsExactly(100, 100, 0);
  }

  @Test
  void thinningKeepsOneStepSpikesAndRegimesAndTheLastSteps() {
    int length = 1_000_000;
    double[] values = new double[length];
    values[123_456] = 99;
    values[654_321] = -99;
    SeriesRecorder recorder = new SeriesRecorder(numbers(values), length, 2, 600);
    for (int row = 0; row < length; row++) {
      recorder.addVolatility(row == 0 ? Double.NaN : row == 777_777 ? 5 : 1);
      recorder.add(row, FIRST, FIRST, row == 400_000 ? 1 : 0);
    }
    JsonValue detail = detail(recorder);
    JsonValue column = detail.field("columns").items().get(0);
    double[] firsts = Blocks.doubles(detail.field("firstTimes"));
    double[] lasts = Blocks.doubles(detail.field("times"));
    byte[] second = Blocks.bytes(detail.field("regimes").items().get(1));

    assertThat(lasts).hasSize(600).endsWith(999_998, 999_999, 1_000_000);
    assertThat(Blocks.doubles(column.field("high"))).containsOnlyOnce(99);
    assertThat(Blocks.doubles(detail.field("volatilities"))).containsOnly(1, 5).containsOnlyOnce(5);
    assertThat(Blocks.doubles(column.field("low"))).containsOnlyOnce(-99);
    for (int point = 0; point < lasts.length; point++) {
      assertThat(firsts[point]).isEqualTo(point == 0 ? 1 : lasts[point - 1] + 1);
      assertThat(second[point] > 0).isEqualTo(firsts[point] <= 400_001 && 400_001 <= lasts[point]);
    }
  }

  @Test
  void bucketsCoverEveryStepOnce() {
    for (int steps = 1; steps < 60; steps++) {
      for (int count = 1; count < 70; count++) {
        Buckets buckets = new Buckets(steps, count);
        int[] sizes = IntStream.range(0, buckets.count()).map(buckets::size).toArray();
        assertThat(sizes).hasSize(Math.min(steps, count));
        assertThat(Arrays.stream(sizes).min().orElseThrow()).isPositive();
        assertThat(Arrays.stream(sizes).sum()).isEqualTo(steps);
      }
    }
  }

  @Test
  void rareCategoriesShareALane() {
    List<String> labels =
        IntStream.range(0, 20).mapToObj(code -> String.valueOf((char) ('z' - code))).toList();
    int[] codes = IntStream.concat(IntStream.range(-1, 20), IntStream.range(8, 20)).toArray();
    Values column = new Values.Categories("v", labels, codes);
    SeriesRecorder recorder =
        new SeriesRecorder(Samples.series("s", TimeKind.STEP, 33, column), 33, 2, 100);
    IntStream.range(0, 33).forEach(row -> recorder.add(row, FIRST, FIRST, 0));
    JsonValue lanes = detail(recorder).field("columns").items().get(0);

    assertThat(Blocks.texts(lanes.field("labels")))
        .containsExactly("g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q", "r");
    assertThat(Blocks.bytes(lanes.field("lanes").items().get(12)))
        .startsWith(0, 100, 100, 100, 100, 100, 100, 100, 100, 0);
  }

  @Test
  void transitionsAreCountedInTheStateThatTheyLeadInto() {
    Values column = new Values.Categories("v", List.of("a", "b"), new int[] {0, 1, 0, 1, -1, 1, 1});
    SeriesRecorder recorder =
        new SeriesRecorder(Samples.series("s", TimeKind.STEP, 7, column), 7, 2, 100);
    IntStream.range(0, 7)
        .forEach(row -> recorder.add(row, FIRST, FIRST, row == 2 || row == 6 ? 1 : 0));
    assertThat(recorder.finish(MODEL, null, List.of()).detail())
        .contains("\"transitions\":[[0,0,1,2],[1,1,0,1],[1,1,1,1]]");
  }

  @Test
  void leadsLeaveOutStepsThatWereNotScored() {
    SeriesRecorder recorder = new SeriesRecorder(numbers(1, 2), 2, 2, 100);
    recorder.addCausal(0, FIRST, new double[] {-1, -1.5, -0.75, -3});
    recorder.addCausal(1, SECOND, new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN});
    JsonValue detail = detail(recorder);

    assertThat(detail.field("leads").items().stream().map(Blocks::doubles))
        .containsExactly(new double[] {0.5, 0}, new double[] {-0.25, 0}, new double[] {2, 0});
    assertThat(Blocks.bytes(detail.field("regimes").items().get(1))).containsExactly(0, 100);
  }

  @Test
  void aWrongLengthIsRefused() {
    SeriesRecorder recorder = new SeriesRecorder(numbers(1, 2), 2, 2, 100);
    recorder.add(0, FIRST, FIRST, 0);
    assertThatThrownBy(() -> recorder.finish(MODEL, null, List.of()))
        .hasMessage("1 rows were added, not 2");
  }
}
