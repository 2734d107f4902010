package mom.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The p-values are those of SciPy 1.17's G-tests, of fit and of independence. */
class HitsTest {
  private record Series(Hits hits, TimeGroups rows) {
    static Series of(double level, int length, IntPredicate below) {
      Series series = new Series(new Hits(level), new TimeGroups());
      for (int t = 0; t < length; t++) {
        series.hits.add(series.rows.add(t), below.test(t) ? -1 : 1);
      }
      return series;
    }
  }

  @ParameterizedTest
  @CsvSource({"0.01, true", "0.99, false"})
  void tenHitsInClusters(double level, boolean hitsAreBelow) {
    Set<Integer> at = Set.of(10, 11, 12, 100, 250, 251, 300, 400, 450, 499);
    Series series = Series.of(level, 500, t -> at.contains(t) == hitsAreBelow);
    assertThat(series.hits.share(series.rows)).isEqualTo(0.02);
    assertThat(series.hits.pinballLoss(series.rows))
        .isCloseTo(0.02 * 0.99 + 0.98 * 0.01, within(1e-12));
    assertThat(series.hits.kupiec(series.rows)).isCloseTo(0.04789634, within(1e-8));
    assertThat(series.hits.christoffersen(series.rows)).isCloseTo(0.00028554, within(1e-8));
  }

  @Test
  void noHits() {
    Series series = Series.of(0.01, 500, t -> false);
    assertThat(series.hits.kupiec(series.rows)).isCloseTo(0.00152320, within(1e-8));
    assertThat(series.hits.christoffersen(series.rows)).isEqualTo(1);
  }

  /** Counted as independent, ten copies of a right quantile would fail about half the time. */
  @Test
  void seriesThatMoveTogetherAreNoMoreEvidenceThanOne() {
    int failed = 0;
    for (int trial = 0; trial < 200; trial++) {
      double[] draws = new Random(trial).doubles(1000).toArray();
      Series all = new Series(new Hits(0.05), new TimeGroups());
      for (int copy = 0; copy < 10; copy++) {
        Series one = Series.of(0.05, draws.length, t -> draws[t] < 0.05);
        all.hits.add(one.hits);
        all.rows.add(one.rows);
      }
      failed += all.hits.kupiec(all.rows) < 0.05 ? 1 : 0;
    }
    assertThat(failed).isBetween(3, 20);
  }

  @Test
  void aSeriesWithoutRowsChangesNothing() {
    Series series = Series.of(0.01, 500, t -> t % 50 == 0);
    series.rows.add(new TimeGroups());
    assertThat(series.rows.varianceOfMean(0, 1e-9, group -> group)).isEqualTo(1e-9);
  }
}
