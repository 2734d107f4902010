package mom.job.internal.spark;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;

/**
 * Adds Spark to the class path of a JVM that started without it. Most runs need no Spark, and its
 * two hundred jars would slow each of them.
 */
public final class SparkJars {
  /** Folders of jars or of settings, joined as a class path is. The launcher sets it. */
  private static final String FOLDERS = "mom.spark.path";

  private SparkJars() {}

  /** Makes Spark's classes loadable, or throws a {@link BadInputException} with the remedy. */
  public static synchronized void require() {
    if (present()) {
      return;
    }
    try {
      for (String folder : System.getProperty(FOLDERS, "").split(File.pathSeparator, -1)) {
        if (!folder.isEmpty() && Files.isDirectory(Path.of(folder))) {
          append(Path.of(folder));
        }
      }
    } catch (IOException | ReflectiveOperationException | InaccessibleObjectException e) {
      throw new BadInputException(
          "could not load Spark into this JVM (" + e + "); add --master 'local[*]'", e);
    }
    if (!present()) {
      throw new BadInputException(
          "Parquet, --table, Hadoop URIs and --master need Spark, and its jars were not found;"
              + " set SPARK_HOME to a Spark installation and start the job with submit/mom");
    }
  }

  private static boolean present() {
    return SparkJars.class.getResource("/org/apache/spark/SparkContext.class") != null;
  }

  private static void append(Path folder) throws IOException, ReflectiveOperationException {
    // The method that java.lang.instrument specifies for a system class loader.
    ClassLoader loader = ClassLoader.getSystemClassLoader();
    Method append =
        loader.getClass().getDeclaredMethod("appendToClassPathForInstrumentation", String.class);
    append.setAccessible(true);
    append.invoke(loader, folder.toString());
    try (Stream<Path> files = Files.list(folder)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        append.invoke(loader, jar.toString());
      }
    }
  }
}
