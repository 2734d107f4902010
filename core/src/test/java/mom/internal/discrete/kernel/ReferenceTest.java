package mom.internal.discrete.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mom.model.Sequence;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference E-step against a sum over every path. */
class ReferenceTest {
  @ParameterizedTest
  @CsvSource({"1,1,0", "2,1,0", "3,1,0", "2,1,0.3", "2,0,0.3", "2,2,0.3"})
  void agreesWithEnumeration(int states, int order, double missing) {
    Random random = new Random(states + 10L * order);
    for (int length = 1; length <= 6; length++) {
      Sequence sequence = RandomProblem.noise(random, length, 3, length == 1 ? 0 : missing);
      RandomProblem problem = RandomProblem.of(states, 3, order, 100, sequence);
      double[] theta = problem.parameterVector(random);
      assertThat(Reference.counts(problem, theta))
          .containsExactly(new Paths(problem, theta).counts(), within(1e-11));
    }
  }

  private static final class Paths {
    private final RandomProblem problem;
    private final double[] theta;
    private final double[] weights;
    private double likelihood;

    Paths(RandomProblem problem, double[] theta) {
      this.problem = problem;
      this.theta = theta;
      weights = new double[theta.length + 1];
    }

    double[] counts() {
      for (int start = 0; start < problem.layout().starts(); start++) {
        for (int x = 0; x < problem.layout().states(); x++) {
          extend(0, problem.table().startContext(start), x, List.of(problem.layout().mu(start, x)));
        }
      }
      double[] counts = Arrays.stream(weights).map(weight -> weight / likelihood).toArray();
      counts[theta.length] = Math.log(likelihood);
      return counts;
    }

    /** A path is the list of the parameters that it multiplies. */
    private void extend(int t, int context, int state, List<Integer> path) {
      Sequence sequence = problem.sequences().get(0);
      if (t == sequence.length()) {
        double weight = path.stream().mapToDouble(slot -> theta[slot]).reduce(1, (a, b) -> a * b);
        likelihood += weight;
        path.forEach(slot -> weights[slot] += weight);
        return;
      }
      for (int symbol = 0; symbol < problem.table().symbols(); symbol++) {
        int pair = problem.table().pairOf(context, symbol);
        boolean fits = pair >= 0 && (sequence.symbol(t) < 0 || sequence.symbol(t) == symbol);
        for (int next = 0; fits && next < problem.layout().states(); next++) {
          List<Integer> longer = new ArrayList<>(path);
          longer.add(problem.layout().p(state, next));
          longer.add(problem.layout().q(pair, next));
          extend(t + 1, problem.table().nextOf(pair), next, longer);
        }
      }
    }
  }
}
