package mom.internal.discrete.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;
import mom.model.Sequence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every kernel gives the reference's counts, and the same bits as the others. These tests fail on a
 * JVM without the vector module.
 */
class KernelAgreementTest {
  private final Random random = new Random(1);

  /** Runs the fast path alone, since falling back to the slow one would hide a broken kernel. */
  private static double[][] fast(
      RandomProblem problem,
      Kernel kernel,
      List<List<Segment>> sequences,
      double[][] parameterVectors) {
    double[][] counts = new double[parameterVectors.length][problem.layout().size() + 1];
    ScaledPass pass = new ScaledPass().on(kernel);
    for (int from = 0; from < parameterVectors.length; from += kernel.lanes()) {
      int count = Math.min(kernel.lanes(), parameterVectors.length - from);
      new ForwardBackward()
          .count(pass, problem.layout(), sequences, parameterVectors, counts, from, count);
      assertThat(IntStream.range(0, count)).allMatch(pass::trusted);
    }
    return counts;
  }

  private void checkKernels(RandomProblem problem, double[][] parameterVectors) {
    int states = problem.layout().states();
    List<List<Segment>> sequences = problem.shard().sequences();
    double[][] scalar =
        fast(problem, Kernels.scalar().kernel(states, 1), sequences, parameterVectors);
    problem.check(parameterVectors[0], scalar[0]);
    for (int batch : new int[] {1, 64}) {
      Kernel kernel = Kernels.vector().kernel(states, batch);
      assertThat(fast(problem, kernel, sequences, parameterVectors))
          .as("%s", kernel)
          .isEqualTo(scalar);
    }
  }

  @Test
  void vectorKernelsTakeSeveralParameterVectorsAtOnce() {
    for (int states : new int[] {2, 4, 8}) {
      assertThat(Kernels.vector().kernel(states, 64).lanes()).isGreaterThan(1);
    }
    assertThat(Kernels.vector().products(64).lanes()).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 7, 8, 9, 16, 17})
  void anyLength(int states) {
    for (int length : new int[] {1, 2, 3, 64, 65, 66, 130}) {
      RandomProblem problem =
          RandomProblem.of(states, 3, RandomProblem.noise(random, length, 3, 0));
      checkKernels(problem, problem.parameterVectors(random, states < 8 ? 9 : 2));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,0,1000", "2,1,1000", "2,1,1", "2,2,17", "3,1,17", "4,3,70", "6,1,5"})
  void gapsOrdersAndSegments(int states, int order, int segmentLength) {
    RandomProblem problem =
        RandomProblem.of(
            states,
            3,
            order,
            segmentLength,
            RandomProblem.noise(random, 150, 3, 0.15),
            Sequence.of(-1, -1, 2, 0, -1),
            Sequence.of(1),
            RandomProblem.noise(random, 90, 3, 0));
    checkKernels(problem, problem.parameterVectors(random, 11));
  }

  @Test
  void aThousandSymbolsCostOnlyThePairsSeen() {
    RandomProblem problem = RandomProblem.of(2, 1000, RandomProblem.noise(random, 600, 1000, 0));
    assertThat(problem.layout().pairs()).isLessThan(600 + 1000);
    checkKernels(problem, problem.parameterVectors(random, 3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void parametersNearZeroStayOnTheFastPath(int states) {
    RandomProblem problem = RandomProblem.of(states, 3, RandomProblem.noise(random, 400, 3, 0.02));
    double[][] parameterVectors = problem.parameterVectors(random, 3);
    for (double[] theta : parameterVectors) {
      // State 0 keeps its parameters, so the data stays likely.
      for (int slot = 0; slot < theta.length; slot++) {
        theta[slot] = slot % states > 0 && random.nextBoolean() ? 1e-100 : theta[slot];
      }
    }
    checkKernels(problem, parameterVectors);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void zerosGetNoCount(int states) {
    RandomProblem problem =
        RandomProblem.of(states, 3, 1, 50, RandomProblem.noise(random, 200, 3, 0));
    double[] theta = problem.parameterVector(random);
    ParameterLayout layout = problem.layout();
    // The last state is a dead end, so it is possible only after the last occurrence of pair 0.
    Arrays.fill(theta, layout.p(states - 1, 0), layout.p(states - 1, states - 1), 0);
    theta[layout.q(0, states - 1)] = 0;
    checkKernels(problem, new double[][] {theta});
  }

  @ParameterizedTest
  @CsvSource({"1,0,32768", "2,0,32768", "2,0.002,3001", "3,0.002,32768", "5,0,32768"})
  void compressedSequences(int states, double missing, int segmentLength) {
    RandomProblem problem =
        RandomProblem.of(
            states,
            4,
            1,
            segmentLength,
            RandomProblem.levels(random, 12_000, 4, missing),
            RandomProblem.levels(random, 3_001, 4, missing));
    CompressedSequences tokens = problem.shard().tokens(states).orElseThrow();
    double[][] parameterVectors = problem.parameterVectors(random, 9);
    Kernel one = new CompressedKernel().on(tokens, Kernels.scalar().products(1));
    Kernel many = new CompressedKernel().on(tokens, Kernels.vector().products(64));
    double[][] counts = fast(problem, one, tokens.sequences(), parameterVectors);
    problem.check(parameterVectors[0], counts[0]);
    assertThat(fast(problem, many, tokens.sequences(), parameterVectors)).isEqualTo(counts);
    assertThat(problem.counts(Kernels.vector(), parameterVectors)).isEqualTo(counts);
  }

  @Test
  void noiseIsNotCompressed() {
    assertThat(
            RandomProblem.of(2, 25, RandomProblem.noise(random, 20_000, 25, 0)).shard().tokens(2))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6})
  void manyShortSequences(int states) {
    Sequence[] sequences = new Sequence[600];
    Arrays.setAll(sequences, i -> RandomProblem.noise(random, 1 + i % 4, 3, 0.05));
    RandomProblem problem = RandomProblem.of(states, 3, sequences);
    checkKernels(problem, problem.parameterVectors(random, 9));
  }

  /** The weights of these gaps are kept for one lane, but computed again for several. */
  @Test
  void gapsTooLargeToKeep() {
    RandomProblem problem = RandomProblem.of(4, 12, RandomProblem.noise(random, 11_000, 12, 0.7));
    double[][] parameterVectors = problem.parameterVectors(random, 2);
    List<List<Segment>> sequences = problem.shard().sequences();
    assertThat(fast(problem, Kernels.vector().kernel(4, 64), sequences, parameterVectors))
        .isEqualTo(fast(problem, Kernels.scalar().kernel(4, 1), sequences, parameterVectors));
  }
}
