package mom.internal.em;

import java.util.Properties;
import java.util.Set;

/**
 * Whether this process uses the Vector API, and why. The system property {@code mom.kernel}, {@code
 * scalar} or {@code vector}, forces one kind from the first step. The results are the same either
 * way.
 */
public record KernelChoice(Mode mode, String reason) {
  /**
   * Vector code is loaded and compiled once scalar code has done about as much work as that costs.
   */
  public static final double DEFERRED_NANOS = 3e8;

  private static final Set<String> VECTOR_PROCESSORS = Set.of("amd64", "x86_64", "aarch64");

  /** When vector code is used. */
  public enum Mode {
    NEVER,
    ALWAYS,
    DEFERRED
  }

  public static KernelChoice ofProcess() {
    return of(
        System.getProperties(), ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
  }

  public static KernelChoice of(Properties system, boolean hasModule) {
    String forced = system.getProperty("mom.kernel", "");
    if (forced.equals("vector") && !hasModule) {
      throw new IllegalArgumentException(
          "-Dmom.kernel=vector needs the JVM option --add-modules jdk.incubator.vector");
    } else if (forced.equals("vector") || forced.equals("scalar")) {
      return new KernelChoice(
          forced.equals("vector") ? Mode.ALWAYS : Mode.NEVER, "set by -Dmom.kernel");
    } else if (!forced.isEmpty()) {
      throw new IllegalArgumentException("-Dmom.kernel must be scalar or vector, not " + forced);
    } else if (!hasModule) {
      return new KernelChoice(Mode.NEVER, "the JVM lacks --add-modules jdk.incubator.vector");
    }
    return compilesVectors(system)
        ? new KernelChoice(Mode.DEFERRED, "after some scalar work")
        : new KernelChoice(Mode.NEVER, "this JVM would only emulate vectors");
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

  /**
   * Creates an instance of a class by its name, since that class cannot be linked without the
   * vector module.
   */
  public static <T> T load(String className, Class<T> type) {
    try {
      return Class.forName(className).asSubclass(type).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector kernels cannot be loaded", e);
    }
  }
}
