package mom.job.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mom.job.internal.Checks;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Progress;
import mom.job.internal.spark.Engines;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command runs. */
final class EngineFlags {
  private static final int MOST_THREADS = 4096;

  /** The options besides {@code --input} that name files which the engine must reach. */
  private static final List<String> PATHS =
      List.of(
          "--output", "--model", "--previous", "--future", "--init", "--labels", "--known-states");

  /** Where Spark's driver runs; the launcher hands this to spark-submit. */
  enum DeployMode {
    CLIENT,
    CLUSTER
  }

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Workers in this process. Default: all cores.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Run on Spark, through spark-submit.")
  @Nullable String master;

  @Option(
      names = "--deploy-mode",
      paramLabel = "client|cluster",
      description = "Where Spark's driver runs.")
  @Nullable DeployMode deployMode;

  @Option(names = "--conf", paramLabel = "K=V", description = "A Spark setting. Repeatable.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--verbose",
      description = "Also report the plan and the tasks, as under --master.")
  boolean verbose;

  @Spec(Spec.Target.MIXEE)
  CommandLine.Model.CommandSpec command;

  /** Opens Spark if it is asked for or needed, as it is for any path that is a URI. */
  Engine open(Console console, boolean needsSpark) {
    Checks.within(threads, 1, MOST_THREADS, "--threads");
    boolean remote =
        PATHS.stream()
            .map(command::findOption)
            .anyMatch(
                option ->
                    option != null
                        && option.getValue() instanceof String path
                        && Storage.isUri(path));
    // A bar would get mixed up with results that go to standard output.
    boolean bar = console.isTerminal() && command.findOption("--output") != null;
    boolean onSpark = master != null || System.getProperty("spark.master") != null;
    Progress progress =
        new Progress(console::note, bar ? console::overwrite : null, verbose || onSpark);
    OutputFlags output = OutputFlags.of(command);
    boolean spark = needsSpark || remote || output.needsSpark();
    Engine engine = Engines.open(master, conf, threads, spark, console.files(), progress);
    try {
      output.prepareTables(engine);
      return engine;
    } catch (Throwable e) {
      engine.close();
      throw e;
    }
  }
}
