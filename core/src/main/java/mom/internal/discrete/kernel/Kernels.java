package mom.internal.discrete.kernel;

import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the kernels once, and can say why. The system property {@code mom.kernel}, {@code scalar}
 * or {@code vector}, forces one kind from the first step. The results are the same either way.
 */
public final class Kernels {
  record Choice(KernelSet kernels, String description) {}

  private static final String PROPERTY = "mom.kernel";
  private static final Set<String> VECTOR_PROCESSORS = Set.of("amd64", "x86_64", "aarch64");
  private static @Nullable Choice choice;

  private Kernels() {}

  public static KernelSet best() {
    return choice().kernels;
  }

  /** Returns "vector" or "scalar", and the reason. */
  public static String description() {
    return choice().description;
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

  private static synchronized Choice choice() {
    if (choice == null) {
      choice = choose(System.getProperties(), hasModule());
    }
    return choice;
  }

  /** Asks for a class, since the command loads the module after the boot layer is closed. */
  private static boolean hasModule() {
    try {
      return Class.forName("jdk.incubator.vector.Vector", false, null).getModule().isNamed();
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  static Choice choose(Properties system, boolean hasModule) {
    String forced = system.getProperty(PROPERTY, "");
    if (forced.equals("scalar")) {
      return new Choice(scalar(), "scalar (set by -Dmom.kernel)");
    }
    if (forced.equals("vector")) {
      if (!hasModule) {
        throw new IllegalArgumentException(
            "-Dmom.kernel=vector needs the JVM option --add-modules jdk.incubator.vector");
      }
      return new Choice(vector(), "vector (set by -Dmom.kernel)");
    }
    if (!forced.isEmpty()) {
      throw new IllegalArgumentException("-Dmom.kernel must be scalar or vector, not " + forced);
    }
    if (!hasModule) {
      return new Choice(scalar(), "scalar (the JVM lacks --add-modules jdk.incubator.vector)");
    }
    if (!compilesVectors(system)) {
      return new Choice(scalar(), "scalar (this JVM would only emulate vectors)");
    }
    return new Choice(new DeferredKernels(), "vector (after about a second of scalar work)");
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
