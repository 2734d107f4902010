package mom.benchmarks;

import java.util.Objects;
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
    ONE_IN_20_MISSING(5, 0);

    private final int symbols;
    private final int iterationsBefore;

    Case(int symbols, int iterationsBefore) {
      this.symbols = symbols;
      this.iterationsBefore = iterationsBefore;
    }
  }

  @Param public Case strain = Case.NOTHING;

  private @Nullable EStepFixture step;

  @Setup
  public void run() {
    int[] sequence = Sequences.evenlyRandom(LENGTH, strain.symbols);
    for (int t = 10; t < LENGTH && strain == Case.ONE_IN_20_MISSING; t += 20) {
      sequence[t] = Sequence.MISSING;
    }
    step = new EStepFixture(sequence, strain.symbols, 4, STARTS, strain.iterationsBefore);
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH * STARTS)
  public double[][] restarts() {
    return Objects.requireNonNull(step).run();
  }
}
