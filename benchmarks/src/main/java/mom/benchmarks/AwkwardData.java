package mom.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The E-step with four states, where it might slow down. */
public class AwkwardData extends Defaults {
  private static final int LENGTH = 1472;

  /** With 1,000 symbols a search does not hold 32 at once. */
  private static final int STARTS = 16;

  /** What differs from 5 symbols at the random starts. */
  public enum Case {
    NOTHING(5, 0),
    LATE_IN_A_FIT(5, 3000),
    THOUSAND_SYMBOLS(1000, 0),
    ONE_IN_20_MISSING(5, 0),
    SEQUENCES_OF_16(5, 0),
    SEQUENCES_OF_4(5, 0);

    private final int symbols;
    private final int iterationsBefore;

    Case(int symbols, int iterationsBefore) {
      this.symbols = symbols;
      this.iterationsBefore = iterationsBefore;
    }
  }

  @Param public Case difference = Case.NOTHING;

  private @Nullable EStepFixture step;

  @Setup
  public void run() {
    int[] sequence = Sequences.evenlyRandom(LENGTH, difference.symbols);
    for (int t = 10; t < LENGTH && difference == Case.ONE_IN_20_MISSING; t += 20) {
      sequence[t] = Sequence.MISSING;
    }
    int each =
        switch (difference) {
          case SEQUENCES_OF_16 -> 16;
          case SEQUENCES_OF_4 -> 4;
          default -> LENGTH;
        };
    List<int[]> sequences =
        IntStream.range(0, LENGTH / each)
            .mapToObj(i -> Arrays.copyOfRange(sequence, i * each, (i + 1) * each))
            .toList();
    step = new EStepFixture(sequences, difference.symbols, 4, STARTS, difference.iterationsBefore);
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH * STARTS)
  public double[][] restarts() {
    return Objects.requireNonNull(step).run();
  }
}
