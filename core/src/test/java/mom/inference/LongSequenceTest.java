package mom.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import mom.model.Model;
import mom.model.Sequence;
import mom.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The smoother and Viterbi work in chunks of 4,096, which must not show. */
class LongSequenceTest {
  private static final Model MODEL = Models.cycles();

  @ParameterizedTest
  @ValueSource(ints = {4095, 4096, 4097, 8193})
  void smootherAgreesWithTheTextbookRecursion(int length) {
    Sequence sequence = new Simulator(MODEL, length).next(length);
    double[][] future = new double[length][];
    future[length - 1] = new double[] {1, 1};
    for (int t = length - 1; t > 0; t--) {
      double[] before = new double[2];
      for (int i = 0; i < 4; i++) {
        before[i / 2] += Math.exp(logStep(sequence, t, i / 2, i % 2)) * future[t][i % 2];
      }
      future[t - 1] = new double[] {1, before[1] / before[0]};
    }
    assertThat(new Smoother(MODEL, sequence))
        .hasSize(length)
        .allSatisfy(
            at -> {
              double weight = at.filtered()[1] * future[at.index()][1];
              assertThat(at.smoothed()[1])
                  .isCloseTo(weight / (weight + at.filtered()[0]), within(1e-10));
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {4095, 4096, 4097, 8193})
  void viterbiAgreesWithTheTextbookRecursion(int length) {
    Sequence sequence = new Simulator(MODEL, length).next(length);
    Model seen = MODEL.toBuilder().conditionOn(1).build();
    Viterbi found = Viterbi.decode(seen, sequence);

    double[] best = {Math.log(0.5), Math.log(0.5)};
    double ofFound = Math.log(0.5);
    for (int t = 1; t < length; t++) {
      double[] next = new double[2];
      for (int x = 0; x < 2; x++) {
        next[x] =
            Math.max(best[0] + logStep(sequence, t, 0, x), best[1] + logStep(sequence, t, 1, x));
      }
      best = next;
      ofFound +=
          logStep(
              sequence, t, t == 1 ? found.x0().orElseThrow() : found.state(t - 1), found.state(t));
    }
    assertThat(found.logProbability()).isCloseTo(Math.max(best[0], best[1]), within(1e-8));
    assertThat(ofFound).isCloseTo(found.logProbability(), within(1e-8));
  }

  private static double logStep(Sequence sequence, int t, int from, int to) {
    return Math.log(MODEL.p(from, to) * MODEL.q(to, sequence.symbol(t - 1), sequence.symbol(t)));
  }

  @Test
  void aGapAcrossAChunksEndForgetsNothing() {
    // The state never changes, so hindsight is the last filtered distribution at every position.
    Model mixture =
        Models.of(
            new double[][] {{1, 0}, {0, 1}},
            new double[][] {{0.5, 0.5}, {0.5, 0.5}},
            new double[][] {{0.501, 0.499}, {0.499, 0.501}});
    Sequence drawn = new Simulator(mixture, 1).next(9000);
    Sequence gappy =
        Sequence.of(9000, t -> Math.abs(t - 4096) < 3 ? Sequence.MISSING : drawn.symbol(t));
    Filter filter = new Filter(mixture);
    filter.update(gappy);
    assertThat(new Smoother(mixture, gappy))
        .allSatisfy(
            at -> assertThat(at.smoothed()).containsExactly(filter.probabilities(), within(1e-9)));
  }

  @Test
  void aSequenceWithNothingScoredHasNoPositionsAndNoPath() {
    assertThat(new Smoother(MODEL, Sequence.of())).isEmpty();
    assertThatThrownBy(() -> Viterbi.decode(MODEL, Sequence.of()))
        .hasMessageContaining("no scored");
  }
}
