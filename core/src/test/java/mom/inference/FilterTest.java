package mom.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import mom.model.History;
import mom.model.Model;
import mom.model.ModelBuilder;
import mom.model.ModelJson;
import mom.model.Sequence;
import mom.testing.Case;
import mom.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
  private static final Model UP_ONLY =
      Models.of(
          new double[][] {{0.9, 0.1}, {0.2, 0.8}},
          new double[][] {{0.7, 0.3}, {0, 1}},
          new double[][] {{0.2, 0.8}, {0, 1}});

  @ParameterizedTest
  @MethodSource("mom.testing.Case#all")
  void goesOnFromASavedStateWithTheSameBits(Case given) {
    for (Sequence sequence : given.sequences()) {
      Filter unbroken = new Filter(given.model());
      String saved = unbroken.save();
      for (int t = 0; t < sequence.length(); t++) {
        Filter resumed = new Filter(ModelJson.parse(ModelJson.format(given.model())));
        resumed.restore(saved);
        assertThat(resumed.isScoring()).isEqualTo(t >= given.conditionOn());
        assertThat(resumed.update(sequence.symbol(t)))
            .isEqualTo(unbroken.update(sequence.symbol(t)));
        assertThat(resumed.probabilities()).containsExactly(unbroken.probabilities());
        saved = resumed.save();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"history_left\":0,\"histories\":[[0]],\"log_weights\":[0,\"-Infinity\"],\"weights\":[0.5,0.5]}",
        "{\"history_left\":0,\"histories\":[[0]],\"log_weights\":[0,\"-Infinity\"],\"weights\":[1]}",
        "{\"history_left\":0,\"histories\":[[0]],\"log_w",
        "{\"history_left\":0,\"histories\":[],\"log_weights\":[]}",
        "{\"history_left\":0,\"histories\":[[0]],\"log_weights\":[0]}",
        "{\"history_left\":0,\"histories\":[[0]],\"log_weights\":[0,0]}",
        "{\"history_left\":0,\"histories\":[[2]],\"log_weights\":[0,\"-Infinity\"]}",
        "{\"history_left\":0,\"histories\":[[0,1]],\"log_weights\":[0,\"-Infinity\"]}",
        "{\"history_left\":1,\"histories\":[[0]],\"log_weights\":[0,\"-Infinity\"]}"
      })
  void refusesAStateOfAnotherModelAndStaysAsItWas(String saved) {
    Filter filter = new Filter(UP_ONLY);
    String before = filter.save();
    assertThatThrownBy(() -> filter.restore(saved)).isInstanceOf(IllegalArgumentException.class);
    assertThat(filter.save()).isEqualTo(before);
  }

  @Test
  void anImpossibleSymbolLeavesThePredictedStateAndBecomesTheHistory() {
    Filter filter = new Filter(UP_ONLY);
    filter.update(Models.sequence("01"));
    double[] predicted = filter.forecast(1).states(1);

    assertThat(filter.update(0)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(filter.probabilities()).containsExactly(predicted, within(1e-15));
    double calm = predicted[0] * 0.9 + predicted[1] * 0.2;
    assertThat(filter.update(0)).isCloseTo(Math.log(calm * 0.7 + (1 - calm) * 0.2), within(1e-14));
  }

  @Test
  void anUnknownSymbolScoresMinusInfinityAndThenCountsAsMissing() {
    Model model = Models.cycles();
    Filter unknown = new Filter(model);
    Filter missing = new Filter(model);
    assertThat(unknown.update(Models.sequence("01!"))).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(missing.update(Models.sequence("01?"))).isFinite();
    assertThat(unknown.update(2)).isEqualTo(missing.update(2));

    Viterbi path = Viterbi.decode(model, Models.sequence("01!0120"));
    assertThat(path.logProbability()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(path.states()).isEqualTo(Viterbi.decode(model, Models.sequence("01?0120")).states());
  }

  @Test
  void refusesASymbolOutsideTheAlphabet() {
    assertThatThrownBy(() -> new Filter(UP_ONLY).update(2)).hasMessageContaining("symbol 2");
    assertThatThrownBy(() -> Viterbi.decode(UP_ONLY, Sequence.of(0, 0, 2)))
        .hasMessageContaining("symbol 2");
  }

  @Test
  void aFarForecastIsTheStationaryDistribution() {
    Forecast forecast = new Filter(Models.cycles()).forecast(1000);
    assertThat(forecast.states(1000)).containsExactly(new double[] {0.625, 0.375}, within(1e-9));
    assertThat(forecast.symbols(1000)[2]).isCloseTo(1 / 3.0, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("mom.testing.Case#all")
  void theSmootherFiltersWithTheSameBits(Case given) {
    for (Sequence sequence : given.sequences()) {
      Filter filter = new Filter(given.model());
      filter.update(sequence.slice(0, Math.min(given.conditionOn(), sequence.length())));
      for (Smoother.Position at : new Smoother(given.model(), sequence)) {
        assertThat(at.logScore()).isEqualTo(filter.update(sequence.symbol(at.index())));
        assertThat(at.filtered()).containsExactly(filter.probabilities());
      }
    }
  }

  @Test
  void takesUpPlainNumbersAgainAfterAGap() {
    Filter filter = new Filter(Models.cycles());
    filter.update(Models.sequence("01?"));
    assertThat(filter.belief().isScaled()).isFalse();
    filter.update(Models.sequence("12"));
    assertThat(filter.belief().isScaled()).isTrue();
  }

  @Test
  void theFirstStepOfAForecastDoesNotDependOnTheHorizon() {
    Filter filter = new Filter(Models.cycles());
    filter.update(Models.sequence("0121"));
    assertThat(filter.forecast(3).symbols(1)).containsExactly(filter.forecast(1).symbols(1));
    assertThat(filter.forecast(3).states(1)).containsExactly(filter.forecast(1).states(1));
  }

  /** Each row lists one symbol, and leaves the others to the backoff. */
  @Test
  void aForecastOverSparseRowsIsTheSumOverPaths() {
    int symbols = 6;
    ModelBuilder builder =
        Model.builder(Models.alphabet(symbols), new double[][] {{1}})
            .backoff(0, 1, 2, 3, 0, 5, 6)
            .mu(0, History.of(0), 1);
    for (int y = 0; y < symbols; y++) {
      builder.q(0, History.of(y), y < 4 ? 1 : 3, y == 0 ? 0.99999 : y == 1 ? 0 : 0.4);
    }
    Model model = builder.build();
    Forecast forecast = new Filter(model).forecast(4);
    double[] expected = {1, 0, 0, 0, 0, 0};
    for (int step = 1; step <= 4; step++) {
      double[] next = new double[symbols];
      for (int i = 0; i < symbols * symbols; i++) {
        next[i % symbols] += expected[i / symbols] * model.q(0, i / symbols, i % symbols);
      }
      expected = next;
      for (int y = 0; y < symbols; y++) {
        assertThat(forecast.symbols(step)[y]).isCloseTo(expected[y], within(1e-12 * expected[y]));
      }
    }
  }
}
