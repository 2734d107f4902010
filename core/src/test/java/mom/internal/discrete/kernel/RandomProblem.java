package mom.internal.discrete.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mom.internal.discrete.pairs.PairCounts;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.SequenceCompiler;
import mom.model.Sequence;

/** Sequences made ready for an E-step, and random parameter vectors for them. */
record RandomProblem(
    PairTable table, ParameterLayout layout, List<Sequence> sequences, PairShard shard) {
  static RandomProblem of(int states, int symbols, Sequence... sequences) {
    return of(states, symbols, 1, SequenceCompiler.SEGMENT_LENGTH, sequences);
  }

  static RandomProblem of(
      int states, int symbols, int order, int segmentLength, Sequence... sequences) {
    PairCounts pairCounts = new PairCounts(symbols, order, 0);
    Arrays.stream(sequences).forEach(pairCounts::add);
    PairTable table = PairTable.of(pairCounts, List.of());
    SequenceCompiler compiler = new SequenceCompiler(table, segmentLength);
    PairShard shard =
        new PairShard(Arrays.stream(sequences).map(one -> compiler.compile(one, false)).toList());
    return new RandomProblem(table, ParameterLayout.of(table, states), List.of(sequences), shard);
  }

  /** Returns independent symbols, of which about a share is missing. */
  static Sequence noise(Random random, int length, int symbols, double missing) {
    return Sequence.of(
        length, t -> random.nextDouble() < missing ? Sequence.MISSING : random.nextInt(symbols));
  }

  /** Returns symbols that seldom change, which compress well. */
  static Sequence levels(Random random, int length, int symbols, double missing) {
    int[] level = {0};
    return Sequence.of(
        length,
        t -> {
          level[0] = (level[0] + (random.nextInt(150) == 0 ? 1 : 0)) % symbols;
          return random.nextDouble() < missing ? Sequence.MISSING : level[0];
        });
  }

  double[][] parameterVectors(Random random, int count) {
    return Stream.generate(() -> parameterVector(random)).limit(count).toArray(double[][]::new);
  }

  double[] parameterVector(Random random) {
    double[] theta = random.doubles(layout.size(), 0.05, 1).toArray();
    int states = layout.states();
    for (int x = 0; x < states; x++) {
      normalize(theta, layout.p(x, 0), layout.p(x + 1, 0), 1);
      for (int context = 0; context < table.contexts(); context++) {
        int end = layout.q(table.rowStart(context + 1), 0);
        normalize(theta, layout.q(table.rowStart(context), x), end, states);
      }
    }
    normalize(theta, layout.mu(0, 0), layout.size(), 1);
    return theta;
  }

  private static void normalize(double[] theta, int from, int to, int step) {
    double sum = 0;
    for (int slot = from; slot < to; slot += step) {
      sum += theta[slot];
    }
    for (int slot = from; slot < to; slot += step) {
      theta[slot] /= sum;
    }
  }

  double[][] counts(KernelSet kernels, double[]... parameterVectors) {
    return new ExpectedCounts(kernels).counts(layout, shard, parameterVectors);
  }

  /** Checks counts against the reference. A count that is 0 there must be exactly 0. */
  void check(double[] parameterVector, double[] counts) {
    double[] expected = Reference.counts(this, parameterVector);
    for (int slot = 0; slot < expected.length; slot++) {
      // The last slot holds ln L, which is subject to rounding even where it is 0.
      boolean exact = expected[slot] == 0 && slot < layout.size();
      double tolerance = exact ? 0 : 1e-8 * Math.abs(expected[slot]) + 1e-13;
      assertThat(counts[slot])
          .as("slot %d of %s", slot, layout)
          .isCloseTo(expected[slot], within(tolerance));
    }
  }
}
