package mom.job.internal.engine;

/**
 * Switches the JDK's vector module on in a running JVM. Unlike {@code --add-modules} this prints no
 * warning and keeps the JVM's quick start. It needs {@code java.base/jdk.internal.module} exported,
 * which the jar's manifest and the launcher see to.
 */
public final class VectorModule {
  private VectorModule() {}

  /** Call this before a kernel is first chosen. */
  public static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException unavailable) {
      // The kernel is then the vector one only under --add-modules, and says which it is.
    }
  }
}
