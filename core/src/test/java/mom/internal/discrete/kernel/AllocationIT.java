package mom.internal.discrete.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What the JIT makes of a kernel depends on all that it has compiled before. So this runs in a JVM
 * of its own, as a fit does, and not after the other tests.
 */
class AllocationIT {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final Random random = new Random(2);

  /** Vectors are objects until the JIT has compiled their loop, so this waits for that. */
  @ParameterizedTest
  @CsvSource({
    "2,1,false",
    "3,1,false",
    "2,8,false",
    "3,8,false",
    "6,1,false",
    "6,8,false",
    "2,1,true",
    "2,8,true"
  })
  void allocatesNothingOnceWarm(int states, int batch, boolean compressible) {
    RandomProblem problem = ExpectedCountsTest.problem(random, states, compressible);
    double[][] parameterVectors = problem.parameterVectors(random, batch);
    double[][] counts = new double[batch][problem.layout().size() + 1];
    for (KernelSet kernels : List.of(Kernels.scalar(), Kernels.vector())) {
      ExpectedCounts eStep = new ExpectedCounts(kernels);
      long giveUp = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
      long bytes;
      do {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        eStep.fill(problem.layout(), problem.shard(), parameterVectors, counts);
        bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
      } while (bytes > 0 && System.nanoTime() < giveUp);
      assertThat(bytes).isZero();
    }
  }
}
