package mom.job.internal.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.Storage;

/**
 * Brings Spark into a JVM that started without it. Most runs need no Spark, and its two hundred
 * jars on the class path would slow each of them. A command that turns out to need it starts again,
 * before it has done any work, in a class loader that holds both the job and Spark.
 *
 * <p>Local Parquet needs only {@code mom-parquet.jar}, from which the launcher starts the JVM. That
 * jar is left out of the new loader, since Spark brings its own Parquet and Hadoop.
 */
public final class SparkJars {
  /** The class path of Spark and its settings. The launcher sets it. */
  private static final String SPARK_PATH = "mom.spark.path";

  private static final String SPARK_CLASS = "org/apache/spark/SparkContext.class";

  private static final String PARQUET_JAR = "mom-parquet.jar";

  /** Asks the caller to start the command again through {@link #loadWithSpark}. */
  public static final class NotLoadedException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private SparkJars() {}

  /** Returns if Spark's classes can be loaded, and otherwise throws {@link NotLoadedException}. */
  public static void require() {
    if (SparkJars.class.getResource("/" + SPARK_CLASS) == null) {
      boolean startedAgain = SparkJars.class.getClassLoader() instanceof URLClassLoader;
      throw startedAgain || sparkPath().isEmpty() ? notFound() : new NotLoadedException();
    }
  }

  /** Loads a second copy of a class of the job, which sees Spark, for this thread to call. */
  public static Class<?> loadWithSpark(Class<?> type) throws IOException, ClassNotFoundException {
    List<URL> urls = urls(entries(System.getProperty("java.class.path"), File.pathSeparator));
    urls.replaceAll(url -> url.getPath().endsWith("/" + PARQUET_JAR) ? jobJar() : url);
    urls.addAll(urls(sparkPath()));
    try (URLClassLoader installation = loader(urls, ClassLoader.getPlatformClassLoader())) {
      urls.addAll(connectors(InstallationDefaults.read(installation)));
    }
    // The loader stays open, since Spark's shutdown hooks load classes too.
    URLClassLoader loader = loader(urls, ClassLoader.getPlatformClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    return loader.loadClass(type.getName());
  }

  /** Adds the jars on this machine that spark-submit would give a driver with these settings. */
  static ClassLoader withConnectors(Map<String, String> settings, ClassLoader parent) {
    return loader(connectors(settings), parent);
  }

  private static URLClassLoader loader(List<URL> urls, ClassLoader parent) {
    return new URLClassLoader(urls.toArray(URL[]::new), parent);
  }

  private static List<URL> connectors(Map<String, String> settings) {
    List<URL> urls =
        urls(entries(settings.getOrDefault("spark.driver.extraClassPath", ""), File.pathSeparator));
    urls.addAll(urls(entries(settings.getOrDefault("spark.jars", ""), ",")));
    return urls;
  }

  /** Under a bare {@code java -jar mom.jar}, Parquet's jar is all that there is to add. */
  private static List<String> sparkPath() {
    String path = System.getProperty(SPARK_PATH);
    return path != null
        ? entries(path, File.pathSeparator)
        : List.of(
            Path.of(URI.create(jobJar().toString()))
                .resolveSibling("local/" + PARQUET_JAR)
                .toString());
  }

  private static URL jobJar() {
    return SparkJars.class.getProtectionDomain().getCodeSource().getLocation();
  }

  private static List<String> entries(String list, String separator) {
    return Stream.of(list.split(separator, -1))
        .map(entry -> entry.strip().replaceFirst("^(file|local):/+", "/"))
        .filter(entry -> !entry.isEmpty() && !Storage.isUri(entry))
        .toList();
  }

  /** Takes folders, jars, and patterns for the jars of a folder, such as {@code lib/*}. */
  private static List<URL> urls(List<String> entries) {
    List<URL> urls = new ArrayList<>();
    try {
      for (String entry : entries) {
        Path path = Path.of(entry).toAbsolutePath();
        String name = String.valueOf(path.getFileName());
        Path folder = path.getParent();
        if (!name.contains("*")) {
          urls.add(path.toUri().toURL());
        } else if (folder != null && Files.isDirectory(folder)) {
          Set<Path> jars = new TreeSet<>();
          try (DirectoryStream<Path> files =
              Files.newDirectoryStream(folder, name.equals("*") ? "*.jar" : name)) {
            files.forEach(jars::add);
          }
          for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return urls;
  }

  private static BadInputException notFound() {
    return new BadInputException(
        "catalog tables, Hadoop URIs and --master need Spark, and its jars were not found;"
            + " set SPARK_HOME to a Spark installation and start the job with submit/mom");
  }
}
