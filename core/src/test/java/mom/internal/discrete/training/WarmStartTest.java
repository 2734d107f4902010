package mom.internal.discrete.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.model.Model;
import mom.testing.Models;
import mom.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmStartTest {
  private static final Sample SAMPLE = Sample.simulated(Models.cycles(), 2, 1000, 3000);

  private static Trained warm(Model earlier, long seed, Double prior) {
    return SAMPLE.train(Sample.settings(2, 4, seed, prior), Start.warm(earlier));
  }

  @ParameterizedTest
  @CsvSource({"0, ", "1, ", "0, 0", "1, 0"})
  void aGoodModelStaysWithItsStateNumbers(int cycling, Double prior) {
    Trained trained = warm(Models.cycles().renumbered(cycling, 1 - cycling), 0, prior);
    assertThat(trained.firstLost()).isFalse();
    assertThat(((Model) trained.model()).q(cycling, 0, 1)).isGreaterThan(0.7);
  }

  @ParameterizedTest
  @CsvSource({"1, ", "2, ", "1, 0", "2, 0"})
  void aModelThatEmCannotImproveIsReplaced(long seed, Double prior) {
    // Two identical states are a fixed point of EM.
    double[][] even = {{0.4, 0.3, 0.3}, {0.3, 0.4, 0.3}, {0.3, 0.3, 0.4}};
    Model stuck = Models.of(new double[][] {{0.9, 0.1}, {0.1, 0.9}}, even, even);
    Trained trained = warm(stuck, seed, prior);
    assertThat(trained.firstLost()).isTrue();
    assertThat(SAMPLE.heldOutScore((Model) trained.model()))
        .isCloseTo(SAMPLE.heldOutScore(Models.cycles()), within(0.02));
  }

  @Test
  void aModelThatTheShortRunsConfirmIsChallengedOnlyOnRequest() {
    Model fitted = (Model) warm(Models.cycles(), 0, null).model();
    Trained asked = warm(fitted, 0, null);
    Trained unasked =
        SAMPLE.train(Sample.settings(2, 4, 0, null).withRestartsAsked(false), Start.warm(fitted));
    assertThat(asked.restarts()).hasSize(4);
    assertThat(unasked.restarts()).containsExactly(asked.restarts().get(0));
  }

  @Test
  void aPairThatWasImpossibleYesterdayIsLearned() {
    double[][] noTwoAfterZero = {{0.5, 0.5, 0}, {0.3, 0.4, 0.3}, {0.3, 0.3, 0.4}};
    Model earlier = Models.of(new double[][] {{1}}, noTwoAfterZero);
    Model model = (Model) SAMPLE.train(Sample.settings(1, 1, 0, 0.0), Start.warm(earlier)).model();
    assertThat(model.q(0, 0, 2)).isGreaterThan(0.05);
  }

  @Test
  void statesAreMatchedByWhatTheyEmitAndNotByTheirSize() {
    ParameterLayout layout = new ParameterLayout(2, 2, 1, 1);
    double[] before = {0, 0, 0, 0, 480, 80, 320, 120, 0, 0, 0, 0};
    double[] after = {0, 0, 0, 0, 120, 320, 80, 480, 0, 0, 0, 0};
    assertThat(StateMatching.match(layout, before, after)).containsExactly(0, 1);
    assertThat(
            StateMatching.match(
                layout, before, StateMatching.renumber(layout, after, new int[] {1, 0})))
        .containsExactly(1, 0);
  }
}
