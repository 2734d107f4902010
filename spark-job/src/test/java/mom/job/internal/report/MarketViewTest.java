package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.engine.Data;
import org.junit.jupiter.api.Test;

class MarketViewTest {
  private static final ModelReport POOL = Samples.pricesModel();
  private static final double[][] CERTAIN = {{1, 0}, {0, 1}};

  /** A series of the days from one number until another, in the states given by day. */
  private static SeriesReport series(int from, int to, int[] states) {
    Series series = Samples.prices("s", to).slice(from, to);
    SeriesRecorder recorder = new SeriesRecorder(series, to - from, 2, 0);
    for (int day = from; day < to; day++) {
      recorder.add(day - from, CERTAIN[states[day]], CERTAIN[0], 0);
    }
    return recorder.finish(POOL.model(), null, List.of());
  }

  private static String json(List<SeriesReport> series) {
    Data<Reported> all = Data.of(series).map(one -> new Reported(one, POOL, points -> null));
    MarketView market = all.digest("finding the times", partition -> new MarketView());
    return Json.write(
        market
            .fields(all.digest("counting", partition -> new MarketView.Curve(market.times())))
            .orElseThrow());
  }

  private static JsonValue market(List<SeriesReport> series) {
    return Json.parse(json(series));
  }

  @Test
  void eachPointCountsTheStatesOfItsOwnDay() {
    int[][] spans = {{0, 3000}, {0, 3000}, {0, 2001}, {1499, 3000}, {2900, 3000}};
    Random random = new Random(1);
    int[][] states = new int[spans.length][];
    Arrays.setAll(states, s -> random.ints(3000, 0, 2).toArray());
    JsonValue market =
        market(
            IntStream.range(0, spans.length)
                .mapToObj(s -> series(spans[s][0], spans[s][1], states[s]))
                .toList());
    double[] times = Blocks.doubles(market.field("times"));
    assertThat(times).hasSizeBetween(180, 362);
    for (int i = 0; i < times.length - 1; i++) {
      int day = (int) (times[i] / TimeKind.MICROS_PER_DAY - Samples.START);
      int[] then =
          IntStream.range(0, spans.length)
              .filter(s -> spans[s][0] <= day && day < spans[s][1])
              .map(s -> states[s][day])
              .toArray();
      assertThat(Blocks.doubles(market.field("seriesThen"))[i]).isEqualTo(then.length);
      assertThat(Blocks.doubles(market.field("volatileThen"))[i])
          .isEqualTo(Arrays.stream(then).sum());
    }
  }

  @Test
  void aTimeWithoutARowHasTheStateOfTheRowBefore() {
    SampledStates sampled = new SampledStates(TimeKind.STEP, -3, 4);
    sampled.add(-3, 0);
    sampled.add(0, 1);
    sampled.add(0, 2);
    sampled.add(4, 3);
    assertThat(LongStream.rangeClosed(-4, 5).mapToObj(sampled::at))
        .containsExactly(-1, 0, 0, 0, 2, 2, 2, 2, 3, -1);
  }

  @Test
  void theSizeDoesNotGrowWithTheNumberOfSeries() {
    int[] states = new int[3000];
    states[2999] = 1;
    List<SeriesReport> many = Collections.nCopies(50_000, series(0, 3000, states));
    String json = json(many);
    assertThat(json).startsWith("{\"series\":50000,\"volatile\":50000,").hasSizeLessThan(12_000);
  }
}
