package mom.internal.discrete.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import mom.model.Sequence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases in which plain rescaling loses the state that turns out to be the true one. */
class EStepUnderflowTest {
  /** Returns runs of symbols 0 and 1 in turn. */
  private static Sequence runs(int... lengths) {
    return Sequence.of(
        IntStream.range(0, lengths.length)
            .flatMap(run -> IntStream.generate(() -> run % 2).limit(lengths[run]))
            .toArray());
  }

  /** Two states, each of which shows its own symbol 4 times in 5. */
  private static double[] twoCoins(RandomProblem problem, double forth, double back) {
    double[] theta = problem.parameterVector(new Random(0));
    System.arraycopy(new double[] {1 - forth, forth, back, 1 - back}, 0, theta, 0, 4);
    for (int pair = 0; pair < problem.layout().pairs(); pair++) {
      for (int x = 0; x < 2; x++) {
        theta[problem.layout().q(pair, x)] = problem.table().symbolOf(pair) == x ? 0.8 : 0.2;
      }
    }
    return theta;
  }

  private static double[] check(RandomProblem problem, double[] theta) {
    double[] ordinary = problem.parameterVector(new Random(1));
    double[][] counts = problem.counts(Kernels.vector(), ordinary, theta, ordinary);
    problem.check(theta, counts[1]);
    assertThat(problem.counts(Kernels.scalar(), ordinary, theta, ordinary)).isEqualTo(counts);
    assertThat(counts[2]).isEqualTo(counts[0]);
    return counts[1];
  }

  @ParameterizedTest
  @CsvSource({
    "300,310,0",
    "420,430,0",
    "520,530,0",
    "700,1000,0",
    "3000,3005,0",
    "700,1600,800",
    "900,2000,1000"
  })
  void aMixtureFindsItsComponentAgain(int against, int inFavour, int againstAgain) {
    for (int segmentLength : new int[] {500, 1 << 15}) {
      RandomProblem problem =
          RandomProblem.of(2, 2, 1, segmentLength, runs(against, inFavour, againstAgain));
      double[] counts = check(problem, twoCoins(problem, 0, 0));
      assertThat(counts[problem.layout().p(1, 1)]).isGreaterThan(100 * counts[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-320, 1e-300, 1e-150, 1e-100})
  void leftToRight(double back) {
    RandomProblem problem = RandomProblem.of(2, 2, runs(500, 1500, 3000, 100));
    assertThat(problem.shard().tokens(2)).isPresent();
    check(problem, twoCoins(problem, 1e-3, back));
  }

  @ParameterizedTest
  @CsvSource({"1e-5,200", "1e-100,200", "1e-300,200", "1e-100,5000", "1e-300,5000"})
  void stepsThatEveryStateFindsUnlikely(double q, int length) {
    RandomProblem problem = RandomProblem.of(2, 2, runs(length, 100, 50));
    double[] theta = twoCoins(problem, 0.1, 0.2);
    int pair = problem.table().pairOf(1, 1);
    theta[problem.layout().q(pair, 0)] = q;
    theta[problem.layout().q(pair, 1)] = 2 * q;
    check(problem, theta);
  }

  @Test
  void parametersOfAnyMagnitude() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int length = seed % 4 == 0 ? 4200 : 1 + random.nextInt(600);
      Sequence sequence = RandomProblem.levels(random, length + 1, 3, seed % 3 * 0.005);
      RandomProblem problem =
          RandomProblem.of(2 + random.nextInt(4), 3, 1, 50 << random.nextInt(8), sequence);
      double[] theta = problem.parameterVector(random);
      double digits = random.nextDouble(320);
      double share = random.nextDouble();
      for (int slot = 0; slot < theta.length; slot++) {
        boolean zero =
            slot < problem.layout().q(0, 0)
                && slot % (problem.layout().states() + 1) > 0
                && seed % 2 == 1;
        if (random.nextDouble() < share) {
          theta[slot] *= zero ? 0 : Math.pow(10, -random.nextDouble(digits));
        }
      }
      check(problem, theta);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 5000})
  void impossibleDataScoresMinusInfinityAndHarmsNoOtherLane(int length) {
    RandomProblem problem = RandomProblem.of(2, 2, runs(length, 100, 50));
    double[] ordinary = twoCoins(problem, 0.1, 0.2);
    double[] impossible = ordinary.clone();
    int pair = problem.table().pairOf(1, 0);
    Arrays.fill(impossible, problem.layout().q(pair, 0), problem.layout().q(pair + 1, 0), 0);
    double[][] counts = problem.counts(Kernels.vector(), impossible, ordinary);
    assertThat(counts[0][problem.layout().size()]).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Arrays.stream(counts[0])).noneMatch(count -> count.isNaN());
    problem.check(ordinary, counts[1]);
  }
}
