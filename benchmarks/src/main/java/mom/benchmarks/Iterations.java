package mom.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mom.internal.em.LocalTraining;
import mom.internal.em.MultiStartEm;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import smile.math.matrix.Matrix;
import smile.sequence.HMM;

/** Whole EM iterations from random starts, through the loop that every fit uses, against Smile. */
public class Iterations extends Defaults {
  private static final int LENGTH = 1472;
  private static final int SYMBOLS = 5;
  private static final int ITERATIONS = 100;

  @Param({"2", "4", "8", "16"})
  public int states;

  private final int[] symbols = Sequences.evenlyRandom(LENGTH, SYMBOLS);
  private final LocalTraining training =
      new LocalTraining(
          Sequences.task(SYMBOLS, Sequences.plain(1, 1, 1)), List.of(Sequences.series(symbols)));

  @Benchmark
  @OperationsPerInvocation(LENGTH * ITERATIONS * RESTARTS)
  public MultiStartEm restarts() {
    return training.run(Sequences.plain(states, RESTARTS, ITERATIONS));
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH * ITERATIONS)
  public MultiStartEm single() {
    return training.run(Sequences.plain(states, 1, ITERATIONS));
  }

  /** The scalar kernels take restarts one by one, so one start stands for any number. */
  @Benchmark
  @Fork(jvmArgsAppend = SCALAR)
  @OperationsPerInvocation(LENGTH * ITERATIONS)
  public MultiStartEm scalar() {
    return single();
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH * ITERATIONS)
  public HMM smile() {
    Random random = new Random(2);
    HMM hmm =
        new HMM(
            distribution(random, states),
            matrix(random, states, states),
            matrix(random, states, SYMBOLS));
    hmm.update(new int[][] {symbols}, ITERATIONS);
    return hmm;
  }

  private static Matrix matrix(Random random, int rows, int columns) {
    return Matrix.of(
        Stream.generate(() -> distribution(random, columns)).limit(rows).toArray(double[][]::new));
  }

  private static double[] distribution(Random random, int size) {
    double[] weights = random.doubles(size, 0.5, 1.5).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
