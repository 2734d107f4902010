package mom.internal.discrete.kernel;

import java.util.Properties;
import java.util.Set;
import mom.internal.em.KernelUsage;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the kernels once for the process. The system property {@code mom.kernel}, {@code scalar}
 * or {@code vector}, forces one kind from the first step. The results are the same either way.
 */
public final class Kernels {

  private static final String PROPERTY = "mom.kernel";
  private static final Set<String> VECTOR_PROCESSORS = Set.of("amd64", "x86_64", "aarch64");
  private static @Nullable RecordingKernels choice;

  private Kernels() {}

  public static synchronized KernelSet best() {
    if (choice == null) {
      boolean hasModule = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
      choice = choose(System.getProperties(), hasModule);
      KernelUsage.register(choice::used);
    }
    return choice;
  }

  public static KernelSet scalar() {
    return new ScalarKernels();
  }

  /** Needs the module {@code jdk.incubator.vector}. */
  static KernelSet vector() {
    try {
      return Class.forName("mom.internal.discrete.kernel.vector.VectorKernels")
          .asSubclass(KernelSet.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector kernels cannot be loaded", e);
    }
  }

  static RecordingKernels choose(Properties system, boolean hasModule) {
    String forced = system.getProperty(PROPERTY, "");
    if (forced.equals("scalar")) {
      return new RecordingKernels(scalar(), "set by -Dmom.kernel");
    }
    if (forced.equals("vector")) {
      if (!hasModule) {
        throw new IllegalArgumentException(
            "-Dmom.kernel=vector needs the JVM option --add-modules jdk.incubator.vector");
      }
      return new RecordingKernels(vector(), "set by -Dmom.kernel");
    }
    if (!forced.isEmpty()) {
      throw new IllegalArgumentException("-Dmom.kernel must be scalar or vector, not " + forced);
    }
    if (!hasModule) {
      return new RecordingKernels(scalar(), "the JVM lacks --add-modules jdk.incubator.vector");
    }
    if (!compilesVectors(system)) {
      return new RecordingKernels(scalar(), "this JVM would only emulate vectors");
    }
    return new RecordingKernels(new DeferredKernels(), "after about a second of scalar work");
  }

  /** Only HotSpot's C2 is known to turn the Vector API into instructions. */
  private static boolean compilesVectors(Properties system) {
    String mode = system.getProperty("java.vm.info", "");
    return system.getProperty("java.vm.name", "").contains("Server VM")
        && !system.getProperty("java.vm.version", "").contains("jvmci")
        && !mode.contains("emulated-client")
        && !mode.contains("interpreted")
        && VECTOR_PROCESSORS.contains(system.getProperty("os.arch", ""));
  }
}
