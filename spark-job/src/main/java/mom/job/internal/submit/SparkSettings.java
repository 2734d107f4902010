package mom.job.internal.submit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import mom.job.internal.cli.Placement;
import mom.job.internal.spark.InstallationDefaults;

/**
 * The settings that {@code submit/mom} gives spark-submit, which the scripts also use to reach
 * stores.
 */
final class SparkSettings {
  private SparkSettings() {}

  static String master(Placement placement) {
    return placement.master() != null
        ? placement.master()
        : InstallationDefaults.read().getOrDefault("spark.master", "local[*]");
  }

  /** The launcher names its folder {@code conf} in a system property. */
  static Map<String, String> of(Optional<Placement> placement) throws IOException {
    String confFolder = System.getProperty("mom.conf");
    return placement.isEmpty() || confFolder == null
        ? placement.map(Placement::conf).orElse(Map.of())
        : of(placement.get(), Path.of(confFolder));
  }

  /** The cluster manager's file in the folder {@code conf}, and over it {@code --conf}. */
  static Map<String, String> of(Placement placement, Path confFolder) throws IOException {
    Map<String, String> settings = new TreeMap<>();
    String manager =
        Map.of("spark", "standalone", "yarn", "yarn", "k8s", "kubernetes")
            .get(master(placement).replaceFirst(":.*", ""));
    if (manager != null) {
      try (InputStream in = Files.newInputStream(confFolder.resolve(manager + ".conf"))) {
        settings.putAll(InstallationDefaults.parse(in));
      }
    }
    settings.putAll(placement.conf());
    return settings;
  }
}
