package mom.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import mom.inference.Simulator;
import mom.inference.Smoother;
import mom.model.Alphabet;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelBuilder;
import org.junit.jupiter.api.Test;

class SeparabilityTest {
  private static final int STEPS = 4000;

  /** States 0 and 2 both show "a"; 1 shows "b", and 3 shows "c". */
  private static double gainOfTheTwoStatesThatShowA(double[][] transitions) {
    // As in a fitted model, no transition is quite impossible.
    double[][] p =
        Arrays.stream(transitions)
            .map(row -> Arrays.stream(row).map(value -> value + 1e-9).toArray())
            .toArray(double[][]::new);
    ModelBuilder builder =
        Model.builder(Alphabet.of(List.of("a", "b", "c")), p)
            .independent(true)
            .mu(1, History.of(0), 1);
    Model model =
        builder
            .backoff(0, 1, 0, 0)
            .backoff(1, 0, 1, 0)
            .backoff(2, 1, 0, 0)
            .backoff(3, 0, 0, 1)
            .build();
    Separability separability = new Separability(4);
    Separability.Meter meter = separability.new Meter(model);
    for (Smoother.Position position : new Smoother(model, new Simulator(model, 1).next(STEPS))) {
      meter.add(position.filtered());
    }
    meter.finish();
    return separability.between(0, 2);
  }

  @Test
  void statesThatDifferOnlyInWhereTheyLeadAreToldApart() {
    double[][] cycle = {{0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}};
    // Merged, they would leave every second symbol to the toss of a coin.
    assertThat(gainOfTheTwoStatesThatShowA(cycle))
        .isCloseTo(STEPS / 2.0 * Math.log(2), withinPercentage(1));
  }

  @Test
  void statesThatAlsoLeadToTheSameStatesAreNot() {
    double[][] p = {{0, 0.5, 0, 0.5}, {0, 0, 1, 0}, {0, 0.5, 0, 0.5}, {1, 0, 0, 0}};
    assertThat(gainOfTheTwoStatesThatShowA(p)).isCloseTo(0, within(1e-6));
  }
}
