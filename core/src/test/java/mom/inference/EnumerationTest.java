package mom.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mom.model.History;
import mom.model.Sequence;
import mom.testing.Case;
import mom.testing.Enumeration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of inference against the listing of all paths. */
class EnumerationTest {
  private static final double ROUNDING = 1e-11;

  @ParameterizedTest
  @MethodSource("mom.testing.Case#all")
  void filterAndSmoother(Case given) {
    for (Sequence sequence : given.sequences()) {
      Enumeration truth = new Enumeration(given.model(), sequence);
      Filter filter = new Filter(given.model());
      assertThat(filter.update(sequence.slice(0, given.conditionOn()))).isZero();
      int step = 0;
      for (Smoother.Position position : new Smoother(given.model(), sequence)) {
        assertThat(position.index()).isEqualTo(given.conditionOn() + step);
        assertThat(position.logScore()).isCloseTo(truth.logScore(step), within(ROUNDING));
        assertThat(position.filtered()).containsExactly(truth.filtered(step), within(ROUNDING));
        assertThat(position.smoothed()).containsExactly(truth.smoothed(step), within(ROUNDING));
        assertThat(filter.update(sequence.symbol(position.index()))).isEqualTo(position.logScore());
        assertThat(filter.probabilities()).containsExactly(position.filtered());
        step++;
      }
      assertThat(step).isEqualTo(sequence.length() - given.conditionOn());
    }
  }

  @ParameterizedTest
  @MethodSource("mom.testing.Case#all")
  void forecast(Case given) {
    for (Sequence sequence : given.sequences()) {
      int seen = sequence.length() - given.conditionOn();
      if (seen > 2 && given.model().states() * given.model().alphabet().size() > 4) {
        // Too many paths to list.
        continue;
      }
      Filter filter = new Filter(given.model());
      filter.update(sequence);
      Forecast forecast = filter.forecast(2);
      Enumeration truth =
          new Enumeration(
              given.model(),
              Sequence.of(
                  sequence.length() + 2,
                  t -> t < sequence.length() ? sequence.symbol(t) : Sequence.MISSING));
      for (int step = 1; step <= 2; step++) {
        assertThat(forecast.states(step))
            .containsExactly(truth.smoothed(seen + step - 1), within(ROUNDING));
        assertThat(forecast.symbols(step))
            .containsExactly(truth.symbolDistribution(seen + step - 1), within(ROUNDING));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("mom.testing.Case#all")
  void viterbi(Case given) {
    for (Sequence sequence : given.sequences()) {
      Enumeration truth = new Enumeration(given.model(), sequence);
      for (Viterbi.Variant variant : Viterbi.Variant.values()) {
        Viterbi found = Viterbi.decode(given.model(), sequence, variant);
        Map<Answer, Double> weights = new HashMap<>();
        truth
            .paths()
            .forEach(r -> weights.merge(answer(given, r, variant), r.weight(), Double::sum));
        double best = Collections.max(weights.values());

        List<Integer> path =
            Arrays.stream(found.states()).skip(given.conditionOn()).boxed().toList();
        double ofFound =
            weights.entrySet().stream()
                .filter(entry -> entry.getKey().agreesWith(found, path))
                .mapToDouble(Map.Entry::getValue)
                .max()
                .orElse(0);
        assertThat(ofFound / best).as("%s", variant).isCloseTo(1, within(ROUNDING));
        boolean possible = Double.isFinite(truth.logLikelihood());
        assertThat(found.logProbability())
            .isCloseTo(possible ? Math.log(best) : Double.NEGATIVE_INFINITY, within(ROUNDING));
        assertThat(found.x0().isPresent()).isEqualTo(variant != Viterbi.Variant.PATH);
        assertThat(found.y0().isPresent())
            .isEqualTo(maximisesY0(given, variant) && given.conditionOn() == 0);
      }
    }
  }

  /** What a variant maximises over. A part that it sums out is -1 or null. */
  private record Answer(int x0, History y0, List<Integer> states, List<Integer> symbols) {
    boolean agreesWith(Viterbi found, List<Integer> path) {
      return states.equals(path)
          && x0 == found.x0().orElse(-1)
          && found.y0().map(history -> history.equals(y0)).orElse(true);
    }
  }

  private static Answer answer(Case given, Enumeration.WeightedPath path, Viterbi.Variant variant) {
    return new Answer(
        variant == Viterbi.Variant.PATH ? -1 : path.states().get(0),
        maximisesY0(given, variant) ? path.y0() : null,
        path.states().subList(1, path.states().size()),
        path.symbols());
  }

  private static boolean maximisesY0(Case given, Viterbi.Variant variant) {
    return variant == Viterbi.Variant.JOINT && !given.model().independent();
  }
}
