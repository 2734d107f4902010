package mom.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mom.encoding.SeriesData;
import mom.model.Alphabet;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.History;
import mom.model.Model;
import mom.model.RegimeModel;
import mom.model.Sequence;
import mom.testing.Regressions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownStatesTest {
  private static final int[] STATES =
      IntStream.range(0, 300).map(t -> t % 50 < 15 ? 1 : 0).toArray();

  /** The rows are in state 1 for 90 steps and leave it 6 times. The unseen X0 adds one stay. */
  private static final double[][] P = {{204 / 209.0, 5 / 209.0}, {6 / 91.0, 85 / 91.0}};

  private static double[] rowsOf(int state, double[] values) {
    return IntStream.range(0, values.length)
        .filter(t -> STATES[t] == state)
        .mapToDouble(t -> values[t])
        .toArray();
  }

  private static void assertCountedTransitions(RegimeModel model) {
    for (int x = 0; x < 2; x++) {
      assertThat(model.transitions()[x]).containsExactly(P[x], within(1e-6));
    }
  }

  /** The values are noise, so nothing but the known states tells the two apart. */
  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "POISSON"})
  void withEveryStateKnownTheFitIsTheClosedForm(Emission emission) {
    double[] values = new Random(1).ints(STATES.length, 0, 9).asDoubleStream().toArray();
    ContinuousModel model =
        Regressions.fit(
            Trainer.of(Regressions.LEVELS, emission).order(0).prior(0).knownStates(List.of(STATES)),
            Regressions.series(values));
    assertCountedTransitions(model);
    for (int x = 0; x < 2; x++) {
      double mean = Arrays.stream(rowsOf(x, values)).average().orElseThrow();
      assertThat(Regressions.values(model, "intercept")[x])
          .isCloseTo(emission.hasScale() ? mean : Math.log(mean), within(1e-7));
      if (emission.hasScale()) {
        assertThat(Regressions.values(model, "scale")[x])
            .isCloseTo(
                Math.sqrt(
                    Arrays.stream(rowsOf(x, values))
                        .map(y -> Math.pow(y - mean, 2))
                        .average()
                        .orElseThrow()),
                within(1e-7));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void withEveryStateKnownTheSymbolsAreCounted(int restarts) {
    int[] symbols = new Random(1).ints(STATES.length + 1L, 0, 3).toArray();
    int[] known = IntStream.concat(IntStream.of(-1), Arrays.stream(STATES)).toArray();
    Model model =
        Trainer.of(Alphabet.of("a", "b", "c"))
            .conditionOn(1)
            .prior(0)
            .restarts(restarts)
            .knownStates(List.of(known))
            .fit(Sequence.of(symbols))
            .model();
    assertCountedTransitions(model);
    double[][][] counts = new double[2][3][3];
    IntStream.range(1, symbols.length).forEach(t -> counts[known[t]][symbols[t - 1]][symbols[t]]++);
    for (int cell = 0; cell < 18; cell++) {
      double[] row = counts[cell / 9][cell / 3 % 3];
      assertThat(model.q(cell / 9, History.of(cell / 3 % 3), cell % 3))
          .isCloseTo(row[cell % 3] / Arrays.stream(row).sum(), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aFewKnownRowsDecideTheNumbersAndLeaveTheRestFree(int high) {
    Random random = new Random(2);
    double[] values =
        Arrays.stream(STATES).mapToDouble(x -> 4 * x + random.nextGaussian()).toArray();
    int[] known = IntStream.range(0, STATES.length).map(t -> t < 10 ? high : -1).toArray();
    ContinuousModel model =
        Regressions.fit(
            Trainer.of(Regressions.LEVELS, Emission.GAUSSIAN).order(0).knownStates(List.of(known)),
            Regressions.series(values));
    assertThat(Regressions.values(model, "intercept"))
        .containsExactly(new double[] {4 - 4 * high, 4 * high}, within(0.3));
    int[] symbols = Arrays.stream(values).mapToInt(value -> value > 2 ? 1 : 0).toArray();
    symbols[3] = Sequence.MISSING;
    Model binned =
        Trainer.of(Alphabet.of("low", "high"))
            .knownStates(List.of(known))
            .fit(Sequence.of(symbols))
            .model();
    assertThat(binned.q(high, History.of(1), 1)).isGreaterThan(0.85);
    assertThat(binned.q(1 - high, History.of(0), 0)).isGreaterThan(0.85);
  }

  @Test
  void aStateThatDoesNotExistOrCannotFollowIsRefusedWithItsPosition() {
    SeriesData series = Regressions.series(new Random(1).doubles(STATES.length).toArray());
    Trainer trainer =
        Trainer.of(Regressions.LEVELS, Emission.GAUSSIAN).order(0).knownStates(List.of(STATES));
    assertThatThrownBy(() -> trainer.states(1).fitSeries(series))
        .hasMessageContaining("known state 1 at position 0");
    assertThatThrownBy(() -> trainer.startP(new double[][] {{1, 0}, {0.1, 0.9}}).fitSeries(series))
        .hasMessageContaining("impossible")
        .hasMessageContaining("position 50");
  }
}
