package mom.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import mom.model.History;
import mom.model.Model;
import mom.model.Sequence;
import mom.testing.Models;
import mom.training.Fit;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;

/** A state falls far below the smallest double, and then turns out to be the true one. */
class UnderflowTest {
  private static final double[][] NO_TRANSITIONS = {{1, 0}, {0, 1}};
  private static final int RUN = 5000;

  /** State 0 explains a run of 0s far better, but only state 1 can emit the 2 that ends it. */
  private static final Model MIXTURE =
      Models.of(NO_TRANSITIONS, everyRow(0.9, 0.1, 0), everyRow(0.1, 0.4, 0.5));

  private static final Sequence LATE_TRUTH = Models.sequence("0".repeat(RUN) + "2");
  private static final double LOG_LIKELIHOOD = RUN * Math.log(0.1) + 2 * Math.log(0.5);

  private static double[][] everyRow(double... row) {
    return new double[][] {row, row, row};
  }

  @Test
  void filterRevivesTheState() {
    Filter filter = new Filter(MIXTURE);
    assertThat(filter.update(LATE_TRUTH)).isCloseTo(LOG_LIKELIHOOD, within(1e-6));
    assertThat(filter.probabilities()).containsExactly(0, 1);
  }

  @Test
  void aSavedFilterKeepsTheFaintState() {
    Filter before = new Filter(MIXTURE);
    double score = before.update(LATE_TRUTH.slice(0, RUN));
    Filter after = before.fresh();
    after.restore(before.save());
    assertThat(score + after.update(2)).isCloseTo(LOG_LIKELIHOOD, within(1e-6));
  }

  @Test
  void smootherAndViterbiGiveItEveryStep() {
    assertThat(new Smoother(MIXTURE, LATE_TRUTH))
        .hasSize(RUN + 1)
        .allSatisfy(position -> assertThat(position.smoothed()).containsExactly(0, 1));
    Viterbi path = Viterbi.decode(MIXTURE, LATE_TRUTH, Viterbi.Variant.PATH);
    assertThat(path.states()).containsOnly(1);
    assertThat(path.logProbability()).isCloseTo(LOG_LIKELIHOOD, within(1e-6));
  }

  @Test
  void trainingGivesItEveryCount() {
    Fit fit = Trainer.from(MIXTURE).prior(0).plain(true).maxIterations(1).fit(LATE_TRUTH);
    assertThat(fit.summary().trace()[0]).isCloseTo(LOG_LIKELIHOOD, within(1e-6));
    assertThat(fit.model().q(1, 0, 2)).isCloseTo(1 / (RUN - 1 + 1 + 1 / 3.0), within(1e-12));
    assertThat(fit.model().listedQ(0)).isEmpty();
  }

  @Test
  void aSymbolThatFadesWithinAGapIsRevivedToo() {
    // Symbol 1 never leaves, so the 0 after the gap means that the gap held only 0s.
    Model model = Models.of(NO_TRANSITIONS, fading(0.5), fading(0.5001));
    Sequence sequence = Models.sequence("0" + "?".repeat(RUN) + "0");
    double odds = Math.pow(0.5001 / 0.5, RUN + 2);
    double logLikelihood = Math.log(0.25 * (1 + odds)) + (RUN + 2) * Math.log(0.5);

    assertThat(new Filter(model).update(sequence)).isCloseTo(logLikelihood, within(1e-6));
    assertThat(new Smoother(model, sequence))
        .allSatisfy(at -> assertThat(at.smoothed()[1]).isCloseTo(odds / (1 + odds), within(1e-8)));
    assertThat(Trainer.from(model).prior(0).maxIterations(0).fit(sequence).summary().trace()[0])
        .isCloseTo(logLikelihood, within(1e-6));
  }

  @Test
  void soIsAFutureThatFadesWithinAGap() {
    // Symbol 1 would explain the last symbol far better, but only state 1 can be in it.
    Model model =
        Model.builder(Models.alphabet(3), NO_TRANSITIONS)
            .backoff(0, 1, 0, 1)
            .q(0, History.of(1), 0, 0)
            .q(0, History.of(1), 1, 1)
            .q(0, History.of(2), 2, 1)
            .backoff(1, 1, 1, 1)
            .mu(0, History.of(0), 1)
            .build();
    Sequence sequence = Models.sequence("?".repeat(RUN) + "0");
    assertThat(new Filter(model).update(sequence))
        .isCloseTo((RUN + 1) * Math.log(0.5), within(1e-6));
    assertThat(new Smoother(model, sequence))
        .allSatisfy(at -> assertThat(at.smoothed()).containsExactly(1, 0));
  }

  private static double[][] fading(double stay) {
    return new double[][] {{stay, 1 - stay}, {0, 1}};
  }
}
