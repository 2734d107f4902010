package mom.job.internal.spark;

import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives Spark's JVMs the options that the launcher gives a run on threads. */
public final class JvmOptions {
  public static final String DRIVER = "spark.driver.extraJavaOptions";
  static final String EXECUTOR = "spark.executor.extraJavaOptions";

  private static final String VECTORS = "jdk.incubator.vector";
  private static final List<String> INLINING =
      List.of("-XX:FreqInlineSize=50", "-XX:InlineSmallCode=500");

  /**
   * A driver that runs no task has little hot code, and would spend more on compiling than it
   * saves.
   */
  private static final List<String> LATE_COMPILING =
      List.of(
          "-XX:Tier4InvocationThreshold=100000",
          "-XX:Tier4MinInvocationThreshold=10000",
          "-XX:Tier4CompileThreshold=300000");

  private static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "SPARK_SUBMIT_OPTS");

  /** A site that tunes G1 has chosen it, though it need not name the default. */
  private static final Pattern NAMES_A_COLLECTOR =
      Pattern.compile("-XX:([+-]Use\\w+GC\\b|[+-]?G1|InitiatingHeapOccupancy)");

  /**
   * A worker's environment may name another collector, and a JVM with two does not start. The young
   * generation is small, because nearly all garbage dies at once.
   */
  private static final String PARALLEL_COLLECTOR =
      "-XX:+UseParallelGC -XX:-UseG1GC -XX:-UseSerialGC -XX:-UseZGC -XX:-UseShenandoahGC -XX:NewRatio=15";

  private JvmOptions() {}

  /** The new value of {@link #DRIVER} or {@link #EXECUTOR}. What the site has chosen stays. */
  public static String of(
      String key,
      boolean runsTasks,
      Map<String, String> settings,
      Map<String, String> environment) {
    String given = settings.getOrDefault(key, "");
    List<String> chosen =
        new ArrayList<>(List.of(given, settings.getOrDefault(key.replace("extra", "default"), "")));
    for (String variable : VARIABLES) {
      chosen.add(environment.getOrDefault(variable, ""));
      chosen.add(settings.getOrDefault("spark.executorEnv." + variable, ""));
    }
    String site = String.join(" ", chosen);
    List<String> options = new ArrayList<>(INLINING);
    if (!runsTasks) {
      options.addAll(LATE_COMPILING);
    }
    options.removeIf(option -> site.contains(option.substring(0, option.indexOf('='))));
    if (!NAMES_A_COLLECTOR.matcher(site).find()) {
      options.add(PARALLEL_COLLECTOR);
    }
    // Spark 4 adds this module by itself; 3.5 does not.
    if (ModuleFinder.ofSystem().find(VECTORS).isPresent()) {
      options.add("--add-modules=" + VECTORS);
    }
    options.add(given);
    return String.join(" ", options).strip();
  }
}
