package mom.job.internal.submit;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import mom.job.internal.BadInputException;
import mom.job.internal.cli.Placement;
import mom.job.internal.spark.Engines;
import mom.job.internal.spark.InstallationDefaults;
import mom.job.internal.spark.JvmOptions;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.RunDirectory;
import org.jspecify.annotations.Nullable;

/**
 * Prints the arguments with which {@code submit/mom} calls spark-submit, each ended by NUL. The
 * output takes one of three forms:
 *
 * <ul>
 *   <li>nothing, for a run in one JVM;
 *   <li>{@code refuse} and an error message;
 *   <li>{@code submit}, the master, the path of the {@link DriverExitFile} (empty in client mode)
 *       and spark-submit's arguments.
 * </ul>
 */
public final class SubmitArguments {
  private static final Pattern MASTER =
      Pattern.compile(
          "local(\\[(\\*|[1-9]\\d*)( *, *\\d+)?])?|local-cluster\\[( *[1-9]\\d* *,){2} *\\d+ *]|yarn"
              + "|spark://[^/]+:\\d+|k8s://.+");

  private SubmitArguments() {}

  /** Takes the folder {@code conf}, the job's jar, and then the command line. */
  public static void main(String[] args) throws IOException {
    List<String> words = of(Path.of(args[0]), args[1], List.of(args).subList(2, args.length));
    // The encoding in which the next JVM will decode its arguments.
    Charset charset = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    for (String word : words) {
      System.out.write((word + '\0').getBytes(charset));
    }
    System.out.flush();
  }

  static List<String> of(Path confFolder, String jar, List<String> arguments) throws IOException {
    Optional<Placement> placement = Placement.of(arguments);
    try {
      return placement.isEmpty() ? List.of() : submit(placement.get(), confFolder, jar);
    } catch (BadInputException e) {
      return List.of("refuse", String.valueOf(e.getMessage()));
    }
  }

  private static List<String> submit(Placement placement, Path confFolder, String jar)
      throws IOException {
    String master = SparkSettings.master(placement);
    Map<String, String> settings = SparkSettings.of(placement, confFolder);
    if (master.startsWith("sc://")
        || settings.containsKey("spark.remote")
        || System.getenv("SPARK_REMOTE") != null) {
      throw new BadInputException(Engines.NO_SPARK_CONNECT);
    } else if (!MASTER.matcher(master).matches()) {
      throw new BadInputException(
          "--master \""
              + master
              + "\" is not one of local[N], local-cluster[N,CORES,MB], spark://HOST:PORT, yarn and k8s://URL");
    }
    String outcome = placement.cluster() ? outcomeFile(placement.output(), master) : "";
    List<String> words = new ArrayList<>(List.of("submit", master, outcome, "--master", master));
    words.addAll(List.of("--deploy-mode", placement.cluster() ? "cluster" : "client"));
    settings.put(Engines.CONF_SUBMITTED, "true");
    Map<String, String> site = InstallationDefaults.read();
    site.putAll(settings);
    boolean runsTasks = master.matches("local(\\[.*)?");
    settings.put(
        JvmOptions.DRIVER, JvmOptions.of(JvmOptions.DRIVER, runsTasks, site, System.getenv()));
    settings.forEach((key, value) -> words.addAll(List.of("--conf", key + "=" + value)));
    words.addAll(
        List.of(
            "--name",
            settings.getOrDefault("spark.app.name", "mom " + placement.arguments().get(0))));
    words.addAll(
        placement.cluster()
            ? List.of("--class", ClusterDriver.class.getName(), jar, outcome)
            : List.of("--class", "mom.job.Main", jar));
    words.addAll(placement.arguments());
    return words;
  }

  private static String outcomeFile(@Nullable String output, String master) {
    if (master.startsWith("local")) {
      throw new BadInputException(
          "--deploy-mode cluster needs the --master of a cluster, not " + master);
    } else if (output == null || !(output.startsWith("/") || Storage.isUri(output))) {
      throw new BadInputException(
          "--deploy-mode cluster runs the driver on another machine, so it needs an --output that is a URI or an absolute path");
    }
    return RunDirectory.workFolder(output.replaceFirst("/+$", ""))
        + "-outcome-"
        + UUID.randomUUID();
  }
}
