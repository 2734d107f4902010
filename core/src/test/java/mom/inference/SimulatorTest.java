package mom.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import mom.model.Model;
import mom.model.Sequence;
import mom.testing.Enumeration;
import mom.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
  private static final int DRAWS = 20_000;

  @ParameterizedTest
  @EnumSource(Models.Kind.class)
  void drawsEachPathAsOftenAsTheModelSays(Models.Kind kind) {
    int order = kind == Models.Kind.INDEPENDENT ? 1 : 2;
    Model model = Models.random(kind, 2, 2, order, new Random(3));
    Map<List<List<Integer>>, Double> expected = new HashMap<>();
    for (Enumeration.WeightedPath weighted :
        new Enumeration(model, Models.sequence("???")).paths()) {
      expected.merge(
          List.of(weighted.states().subList(1, 4), weighted.symbols()),
          weighted.weight() * DRAWS,
          Double::sum);
    }

    Map<List<List<Integer>>, Integer> drawn = new HashMap<>();
    for (int seed = 0; seed < DRAWS; seed++) {
      Simulator simulator = new Simulator(model, seed);
      List<Integer> states = new ArrayList<>();
      List<Integer> symbols = new ArrayList<>();
      for (int t = 0; t < 3; t++) {
        symbols.add(simulator.next());
        states.add(simulator.state());
      }
      drawn.merge(List.of(states, symbols), 1, Integer::sum);
    }

    assertThat(expected.keySet()).containsAll(drawn.keySet());
    expected.forEach(
        (path, mean) ->
            assertThat((double) drawn.getOrDefault(path, 0))
                .isCloseTo(mean, within(1 + 4.5 * Math.sqrt(mean))));
  }

  @Test
  void theSeedDecidesTheDraws() {
    Sequence first = new Simulator(Models.cycles(), 7).next(50);
    assertThat(new Simulator(Models.cycles(), 7).next(50)).isEqualTo(first);
    assertThat(new Simulator(Models.cycles(), 8).next(50)).isNotEqualTo(first);
  }
}
