package mom.internal.discrete.kernel;

import mom.internal.em.KernelChoice;
import mom.internal.em.KernelUsage;
import org.jspecify.annotations.Nullable;

/** The discrete kernels that this process uses. */
public final class Kernels {
  private static @Nullable RecordingKernels choice;

  private Kernels() {}

  public static synchronized KernelSet best() {
    if (choice == null) {
      choice = choose(KernelChoice.ofProcess());
      KernelUsage.register(choice::used);
    }
    return choice;
  }

  public static KernelSet scalar() {
    return new ScalarKernels();
  }

  /** Needs the module {@code jdk.incubator.vector}. */
  static KernelSet vector() {
    return KernelChoice.load("mom.internal.discrete.kernel.vector.VectorKernels", KernelSet.class);
  }

  static RecordingKernels choose(KernelChoice chosen) {
    KernelSet kernels =
        switch (chosen.mode()) {
          case NEVER -> scalar();
          case ALWAYS -> vector();
          case DEFERRED -> new DeferredKernels();
        };
    return new RecordingKernels(kernels, chosen.reason());
  }
}
