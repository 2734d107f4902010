package mom.job.internal.spark;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;

/**
 * Brings Spark into a JVM that started without it. Most runs need no Spark, and its two hundred
 * jars on the class path would slow each of them. A command that turns out to need it starts again,
 * before it has done any work, in a class loader that holds both the job and Spark.
 */
public final class SparkJars {
  /** Folders of jars or of settings, joined as a class path is. The launcher sets it. */
  private static final String FOLDERS = "mom.spark.path";

  private static final String SPARK_CLASS = "org/apache/spark/SparkContext.class";

  /** Asks the caller to start the command again through {@link #loadWithSpark}. */
  public static final class NotLoadedException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private SparkJars() {}

  /** Returns if Spark's classes can be loaded, and otherwise throws {@link NotLoadedException}. */
  public static void require() {
    if (SparkJars.class.getResource("/" + SPARK_CLASS) == null) {
      throw folders().isEmpty() ? notFound() : new NotLoadedException();
    }
  }

  /** Loads a second copy of a class of the job, which sees Spark, for this thread to call. */
  public static Class<?> loadWithSpark(Class<?> type) throws IOException, ClassNotFoundException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : paths("java.class.path")) {
      urls.add(entry.toUri().toURL());
    }
    for (Path folder : folders()) {
      urls.add(folder.toUri().toURL());
      try (Stream<Path> files = Files.list(folder)) {
        for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
          urls.add(jar.toUri().toURL());
        }
      }
    }
    // The loader stays open, since Spark's shutdown hooks load classes too.
    URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    if (loader.findResource(SPARK_CLASS) == null) {
      throw notFound();
    }
    Thread.currentThread().setContextClassLoader(loader);
    return loader.loadClass(type.getName());
  }

  private static List<Path> folders() {
    return paths(FOLDERS).stream().filter(Files::isDirectory).toList();
  }

  private static List<Path> paths(String property) {
    return Stream.of(System.getProperty(property, "").split(File.pathSeparator, -1))
        .filter(path -> !path.isEmpty())
        .map(Path::of)
        .toList();
  }

  private static BadInputException notFound() {
    return new BadInputException(
        "Parquet, --table, Hadoop URIs and --master need Spark, and its jars were not found;"
            + " set SPARK_HOME to a Spark installation and start the job with submit/mom");
  }
}
