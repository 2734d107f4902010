package mom.internal.discrete.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;
import mom.internal.em.BoundaryMessages;
import mom.internal.em.StatisticsTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectedCountsTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final Random random = new Random(2);

  private RandomProblem problem(int states, boolean compressible) {
    return problem(random, states, compressible);
  }

  static RandomProblem problem(Random random, int states, boolean compressible) {
    RandomProblem problem =
        compressible
            ? RandomProblem.of(states, 4, RandomProblem.levels(random, 8000, 4, 0.001))
            : RandomProblem.of(states, 4, 1, 100, RandomProblem.noise(random, 250, 4, 0.01));
    assertThat(problem.shard().tokens(states).isPresent()).isEqualTo(compressible);
    return problem;
  }

  /**
   * Gives every fifth parameter vector a zero in p, and every seventh a q that needs the slow path.
   */
  private double[][] mixedParameterVectors(RandomProblem problem, int count) {
    double[][] parameterVectors = problem.parameterVectors(random, count);
    for (int i = 4; i < count; i += 5) {
      parameterVectors[i][1] = 0;
    }
    for (int i = 6; i < count; i += 7) {
      Arrays.fill(parameterVectors[i], problem.layout().q(0, 0), problem.layout().q(1, 0), 1e-200);
    }
    return parameterVectors;
  }

  @Test
  void countsDoNotDependOnTheBatchOrOnEarlierWork() {
    ExpectedCounts reused = new ExpectedCounts(Kernels.vector());
    for (int states : new int[] {9, 2, 5, 3, 4}) {
      for (boolean compressible : new boolean[] {false, states < 4}) {
        RandomProblem problem = problem(states, compressible);
        double[][] parameterVectors = mixedParameterVectors(problem, 19);
        double[][] alone = new double[parameterVectors.length][];
        Arrays.setAll(alone, i -> problem.counts(Kernels.scalar(), parameterVectors[i])[0]);
        for (int size : new int[] {1, 2, 7, 8, 9, 17}) {
          int[] batch = random.ints(size, 0, parameterVectors.length).toArray();
          assertThat(
                  reused.counts(problem.layout(), problem.shard(), pick(parameterVectors, batch)))
              .isEqualTo(pick(alone, batch));
        }
      }
    }
  }

  private static double[][] pick(double[][] all, int[] chosen) {
    return Arrays.stream(chosen).mapToObj(i -> all[i]).toArray(double[][]::new);
  }

  @Test
  void aShardGivesTheSameBitsInAnotherJvm() throws Exception {
    RandomProblem problem = problem(2, true);
    double[][] parameterVectors = problem.parameterVectors(random, 3);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(problem.shard());
    }
    PairShard copy =
        (PairShard)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(ExpectedCounts.ofThread().counts(problem.layout(), copy, parameterVectors))
        .isEqualTo(problem.counts(Kernels.vector(), parameterVectors));
  }

  @ParameterizedTest
  @CsvSource({"1,40", "2,1", "2,70", "3,40", "6,100"})
  void chunksJoinedAtBoundariesAddUpToTheWhole(int states, int segmentLength) {
    RandomProblem problem =
        RandomProblem.of(states, 3, 1, segmentLength, RandomProblem.noise(random, 333, 3, 0.05));
    double[][] parameterVectors =
        states == 1 ? problem.parameterVectors(random, 2) : mixedParameterVectors(problem, 9);
    double[][] counts = inPieces(Kernels.vector(), problem, parameterVectors);
    for (int i = 0; i < parameterVectors.length; i++) {
      problem.check(parameterVectors[i], counts[i]);
      assertThat(inPieces(Kernels.scalar(), problem, parameterVectors[i])[0]).isEqualTo(counts[i]);
    }
  }

  private static double[][] inPieces(
      KernelSet kernels, RandomProblem problem, double[]... parameterVectors) {
    ExpectedCounts eStep = new ExpectedCounts(kernels);
    ParameterLayout layout = problem.layout();
    List<Segment> segments = problem.shard().sequences().get(0);
    List<List<Segment>> chunks = new ArrayList<>();
    for (int from = 0; from < segments.size(); from += 2) {
      chunks.add(segments.subList(from, Math.min(segments.size(), from + 2)));
    }
    List<double[][]> transfers =
        chunks.stream().map(chunk -> eStep.transfers(layout, chunk, parameterVectors)).toList();
    List<List<BoundaryMessages>> boundaries =
        IntStream.range(0, parameterVectors.length)
            .mapToObj(
                i ->
                    BoundaryMessages.join(
                        layout.states(), transfers.stream().map(all -> all[i]).toList()))
            .toList();
    StatisticsTree sum = new StatisticsTree(chunks.size());
    for (int i = 0; i < chunks.size(); i++) {
      int chunk = i;
      BoundaryMessages[] own =
          boundaries.stream().map(all -> all.get(chunk)).toArray(BoundaryMessages[]::new);
      sum.add(i, eStep.counts(layout, chunks.get(i), parameterVectors, own));
    }
    return sum.total();
  }

  @Test
  void aCountTreeGivesTheSameBitsHoweverItsLeavesAreDealt() {
    for (int leaves = 1; leaves <= 20; leaves++) {
      double[] values = random.doubles(leaves).toArray();
      List<Integer> order = new ArrayList<>(IntStream.range(0, leaves).boxed().toList());
      StatisticsTree inOrder = new StatisticsTree(leaves);
      order.forEach(leaf -> inOrder.add(leaf, new double[][] {{values[leaf]}}));
      Collections.shuffle(order, random);
      StatisticsTree[] tasks = {new StatisticsTree(leaves), new StatisticsTree(leaves)};
      order.forEach(leaf -> tasks[random.nextInt(2)].add(leaf, new double[][] {{values[leaf]}}));
      assertThat(tasks[0].merge(tasks[1]).total()).isEqualTo(inOrder.total());
      assertThat(inOrder.total()[0][0]).isCloseTo(Arrays.stream(values).sum(), within(1e-12));
    }
  }

  @Test
  void memoryDoesNotFollowLengthTimesStatesTimesParameterVectors() {
    int length = 500_000;
    RandomProblem problem = RandomProblem.of(4, 25, RandomProblem.noise(random, length, 25, 0));
    double[][] parameterVectors = problem.parameterVectors(random, 2);
    assertThat(problem.shard().tokens(4)).isEmpty();
    long before = THREADS.getCurrentThreadAllocatedBytes();
    double[] counts = problem.counts(Kernels.scalar(), parameterVectors)[1];
    assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(8L * length);
    assertThat(Arrays.stream(counts, 0, 16).sum()).isCloseTo(length, within(1e-4));
  }
}
