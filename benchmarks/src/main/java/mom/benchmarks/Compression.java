package mom.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** A long random walk in level bins with two states, compressed and not. */
public class Compression extends Defaults {
  private static final int LENGTH = 200_000;
  private static final int BINS = 25;

  private final EStepFixture many =
      new EStepFixture(Sequences.walk(LENGTH, BINS), BINS, 2, RESTARTS, 10);
  private final EStepFixture one = new EStepFixture(Sequences.walk(LENGTH, BINS), BINS, 2, 1, 10);

  @Benchmark
  @OperationsPerInvocation(LENGTH * RESTARTS)
  public double[][] restartsCompressed() {
    return many.run();
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH * RESTARTS)
  public double[][] restartsUncompressed() {
    return many.runUncompressed();
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public double[][] singleCompressed() {
    return one.run();
  }

  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public double[][] singleUncompressed() {
    return one.runUncompressed();
  }
}
