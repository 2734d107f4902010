package mom.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SortedMap;
import java.util.TreeMap;
import mom.testing.Sample;
import mom.testing.SharedData;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;

/** Maximum likelihood from 256 restarts, on data with many local maxima, under many seeds. */
class LocalMaximaTest {
  @Test
  void bitcoinLevelsWithTwoStates() {
    assertThat(worstMaximum(SharedData.bitcoinLevels(), 2)).isGreaterThan(-765.6);
  }

  @Test
  void peweeWithThreeStates() {
    assertThat(worstMaximum(SharedData.pewee(), 3)).isGreaterThan(-492.5);
  }

  private static double worstMaximum(Sample sample, int states) {
    SortedMap<Double, Integer> seedsByMaximum = new TreeMap<>();
    double worst = 0;
    for (int seed = 0; seed < Figures.SEEDS; seed++) {
      Trainer trainer = sample.trainer().seed(seed);
      double maximum =
          trainer
              .states(states)
              .prior(0)
              .restarts(256)
              .fit(sample.sequence())
              .summary()
              .logLikelihood();
      seedsByMaximum.merge(Math.rint(maximum * 100) / 100, 1, Integer::sum);
      worst = Math.min(worst, maximum);
    }
    System.out.println(sample.id() + ", seeds by maximum: " + seedsByMaximum);
    return worst;
  }
}
