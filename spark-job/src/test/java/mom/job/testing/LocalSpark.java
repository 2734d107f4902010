package mom.job.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import mom.job.internal.spark.SparkEngine;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.SparkSession;

/** One quiet session on loopback for all tests of a JVM. Never stop it. */
public final class LocalSpark {
  private LocalSpark() {}

  /** Uses Kryo, under which more can go wrong than under Java serialization. */
  public static synchronized SparkSession session() {
    return SparkSession.builder()
        .master("local[2]")
        .appName("mom tests")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .config("spark.sql.shuffle.partitions", "4")
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.sql.warehouse.dir", Path.of("target/warehouse").toUri().toString())
        .getOrCreate();
  }

  public static SparkEngine engine() {
    return SparkEngine.on(session(), line -> {});
  }

  /** Returns the ids of the RDDs that are cached. */
  public static Set<Integer> cached() {
    return Set.copyOf(new JavaSparkContext(session().sparkContext()).getPersistentRDDs().keySet());
  }

  /** Returns the description of each job that some work starts. */
  public static List<String> jobsOf(Runnable work) throws TimeoutException {
    SparkContext spark = session().sparkContext();
    List<String> jobs = Collections.synchronizedList(new ArrayList<>());
    SparkListener watcher =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            jobs.add(job.properties().getProperty("spark.job.description", ""));
          }
        };
    spark.listenerBus().waitUntilEmpty();
    spark.addSparkListener(watcher);
    try {
      work.run();
      spark.listenerBus().waitUntilEmpty();
    } finally {
      spark.removeSparkListener(watcher);
    }
    return jobs;
  }
}
