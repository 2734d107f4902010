package mom.job.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Spark's {@code spark-defaults.conf}, for a process that spark-submit did not start. */
public final class InstallationDefaults {
  static final String HADOOP = "spark.hadoop.";

  private InstallationDefaults() {}

  /** The launcher puts the file on the class path. */
  public static Map<String, String> read() {
    return read(InstallationDefaults.class.getClassLoader());
  }

  static Map<String, String> read(ClassLoader classPath) {
    try (InputStream in = classPath.getResourceAsStream("spark-defaults.conf")) {
      return parse(in == null ? InputStream.nullInputStream() : in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Only the settings that reach a user's stores and tables; the rest describes a cluster. */
  static Map<String, String> forStores() {
    Map<String, String> settings = read();
    settings.keySet().removeIf(key -> !key.matches("spark\\.(hadoop|hive|sql)\\..*"));
    return settings;
  }

  /** Reads any file of that format. */
  public static Map<String, String> parse(InputStream in) throws IOException {
    Properties file = new Properties();
    file.load(new InputStreamReader(in, UTF_8));
    Map<String, String> settings = new TreeMap<>();
    file.stringPropertyNames().forEach(key -> settings.put(key, file.getProperty(key).strip()));
    return settings;
  }
}
