package mom.internal.density.kernel;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import mom.internal.em.KernelChoice;
import mom.internal.em.KernelUsage;

/** Chooses between the scalar and the vector array operations, as {@link KernelChoice} says. */
public final class ArrayMaths {
  /** Roughly the scalar cost of one variable of one row under one state. */
  private static final double NANOS_PER_CELL = 6;

  private static final KernelChoice CHOICE = KernelChoice.ofProcess();
  private static final ArrayMath SCALAR = new ScalarMath();
  private static final ThreadLocal<ArrayMath> VECTOR =
      ThreadLocal.withInitial(ArrayMaths::newVector);
  private static final AtomicLong CELLS = new AtomicLong();

  static {
    KernelUsage.register(
        () ->
            Optional.of(
                usesVectors()
                    ? "vector (" + CHOICE.reason() + ")"
                    : "scalar ("
                        + (CHOICE.mode() == KernelChoice.Mode.NEVER
                            ? CHOICE.reason()
                            : "too little work for vectors")
                        + ")"));
  }

  private ArrayMaths() {}

  public static ArrayMath newVector() {
    return KernelChoice.load("mom.internal.density.kernel.vector.VectorMath", ArrayMath.class);
  }

  private static boolean usesVectors() {
    return CHOICE.mode() == KernelChoice.Mode.DEFERRED
        ? CELLS.get() * NANOS_PER_CELL >= KernelChoice.DEFERRED_NANOS
        : CHOICE.mode() == KernelChoice.Mode.ALWAYS;
  }

  /** Returns the calling thread's operations for so much work. */
  public static ArrayMath forWork(long cells) {
    if (!usesVectors()) {
      CELLS.addAndGet(cells);
    }
    return usesVectors() ? VECTOR.get() : SCALAR;
  }
}
