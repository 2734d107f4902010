package mom.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mom.inference.Viterbi;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.model.Model;
import mom.testing.Sample;
import mom.testing.SharedData;
import mom.training.Fit;
import mom.training.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default prior and criterion make of series whose regimes are known. */
class SelectionTest {
  /** Counts the series, of ten, on which so many states are chosen. */
  private static long choices(long firstSeed, double high, boolean smoothed, int states) {
    return LongStream.range(firstSeed, firstSeed + 10)
        .mapToObj(seed -> Regimes.sample(seed, high, Regimes.DAYS))
        .filter(
            sample ->
                (smoothed ? sample.trainer() : sample.trainer().prior(0))
                        .states(1, 3)
                        .fit(sample.training())
                        .model()
                        .states()
                    == states)
        .count();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void evidenceFindsTwoRegimesAndNoneInNoise(boolean smoothed) {
    long two = choices(1000, 0.025, smoothed, 2);
    long one = choices(2000, 0.01, smoothed, 1);
    Figures.print(
        "of 10, smoothed " + smoothed + " (two regimes found, noise left alone)",
        (double) two,
        (double) one);

    assertThat(two).isGreaterThanOrEqualTo(9);
    assertThat(one).isGreaterThanOrEqualTo(9);
  }

  @Test
  void thePeweeHasAtLeastThreeStates() {
    Sample pewee = SharedData.pewee();
    assertThat(pewee.trainer().states(1, 4).fit(pewee.sequence()).model().states())
        .isGreaterThanOrEqualTo(3);
  }

  @Test
  void aRangeEndsThreeStatesAfterTheBest() {
    Sample sample = Regimes.sample(1, 0.025, Regimes.DAYS);
    Fit fit = sample.trainer().states(1, 100).fit(sample.training());

    assertThat(fit.model().states()).isEqualTo(2);
    assertThat(fit.trials()).extracting(Trial::states).containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void withoutMemoryAHiddenMarkovModelPredictsAsWell() {
    double lead =
        LongStream.range(3000, 3020)
            .mapToObj(seed -> Regimes.sample(seed, 0.025, 500))
            .mapToDouble(
                s ->
                    s.heldOutScore(s.trainer().fit(s.training()).model())
                        - s.heldOutScore(s.trainer().independent(true).fit(s.training()).model()))
            .average()
            .orElseThrow();
    Figures.print("lead over a hidden Markov model after 500 days", lead);

    assertThat(lead).isCloseTo(0, within(0.001));
  }

  @Test
  void aLongDurationGivesFewerSwitches() {
    Sample sample = Regimes.sample(1, 0.025, Regimes.DAYS);
    Model free = sample.trainer().fit(sample.training()).model();
    Model lasting = sample.trainer().duration(500).fit(sample.training()).model();

    assertThat(1 / lasting.p(0, 1)).isBetween(250.0, 600.0);
    assertThat(switches(lasting, sample)).isPositive().isLessThan(switches(free, sample));
  }

  private static long switches(Model model, Sample sample) {
    Viterbi path = Viterbi.decode(model, sample.training());
    return IntStream.range(1, Regimes.DAYS).filter(t -> path.state(t) != path.state(t - 1)).count();
  }

  @Test
  void restartsThatAgreeAreCutShortUnlessTheyWereAskedFor() {
    Sample sample = Regimes.sample(1, 0.025, Regimes.DAYS);
    EmSettings asked = Sample.settings(2, EmSettings.DEFAULT_RESTARTS, 0, null);
    Trained all = sample.train(asked, Start.RANDOM);
    Trained few = sample.train(asked.withRestartsAsked(false), Start.RANDOM);

    assertThat(all.restarts()).hasSize(32);
    assertThat(few.restarts()).hasSize(8);
    assertThat(few.eSteps()).isLessThan(450);
    assertThat(few.summary().logLikelihood()).isCloseTo(all.summary().logLikelihood(), within(0.1));
    assertThat(sample.trainer().states(3).prior(0).fit(sample.training()).restarts())
        .as("maximum likelihood has many maxima")
        .hasSize(32);
  }
}
