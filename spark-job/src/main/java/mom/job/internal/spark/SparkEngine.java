package mom.job.internal.spark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Progress;
import mom.job.internal.engine.Shared;
import mom.job.internal.storage.Storage;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Runs tasks on Spark. */
public final class SparkEngine implements Engine {
  private final JavaSparkContext context;
  private final Supplier<SparkSession> session;
  private final boolean ownsContext;
  private final Jobs jobs;
  private final Progress progress;
  private @Nullable Shared<SerializableConfiguration> hadoop;
  private int cores;

  private SparkEngine(
      JavaSparkContext context,
      Supplier<SparkSession> session,
      boolean ownsContext,
      Consumer<String> progress) {
    this.context = context;
    this.session = session;
    this.ownsContext = ownsContext;
    this.progress = Progress.of(progress);
    this.jobs = new Jobs(context, this.progress);
  }

  /** Works in a caller's session, which closing the engine leaves running. */
  public static SparkEngine on(SparkSession session, Consumer<String> progress) {
    return new SparkEngine(
        new JavaSparkContext(session.sparkContext()), () -> session, false, progress);
  }

  /** Starts Spark with these settings on top of spark-submit's. Closing the engine stops it. */
  static Engine start(Map<String, String> settings, Consumer<String> progress) {
    boolean running = SparkContexts.isRunning();
    // Spark SQL takes seconds to start, so only input that needs it asks for the session.
    return new SparkEngine(
        SparkContexts.start(settings, progress),
        () -> SparkSession.builder().getOrCreate(),
        !running,
        progress);
  }

  public SparkSession session() {
    return session.get();
  }

  /** The elements need only be serializable by Java, unless the RDD itself shuffles them. */
  public <T> Data<T> wrap(JavaRDD<T> rdd) {
    return new SparkData<>(jobs, rdd);
  }

  @Override
  public synchronized int cores() {
    if (cores == 0) {
      SparkContexts.awaitExecutors(context, progress);
    }
    // A lost executor is usually replaced, so the work stays divided for it.
    cores = Math.max(cores, SparkContexts.cores(context));
    return cores;
  }

  @Override
  public boolean isSpark() {
    return true;
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public synchronized Storage storage() {
    if (hadoop == null) {
      hadoop = share(new SerializableConfiguration(context.hadoopConfiguration()));
    }
    Shared<SerializableConfiguration> shared = hadoop;
    return new HadoopStorage(() -> shared.get().value());
  }

  @Override
  public <T> Data<T> distribute(List<T> items, int partitions) {
    List<JavaSerialized<List<T>>> slices = new ArrayList<>();
    for (int i = 0; i < partitions; i++) {
      slices.add(new JavaSerialized<>(new ArrayList<>(Engine.slice(items, i, partitions))));
    }
    return wrap(context.parallelize(slices, partitions).flatMap(box -> box.content().iterator()));
  }

  @Override
  public <T> Shared<T> share(T value) {
    return new Broadcasted<>(context.broadcast(new JavaSerialized<>(value)));
  }

  private record Broadcasted<T>(Broadcast<JavaSerialized<T>> broadcast) implements Shared<T> {
    @Override
    public T get() {
      return broadcast.value().content();
    }

    @Override
    public void close() {
      broadcast.destroy();
    }
  }

  @Override
  public Set<String> kernelsUsed() {
    Set<String> used = new HashSet<>(Engine.super.kernelsUsed());
    // In local mode the tasks ran in this process, which has described them already.
    if (!context.isLocal()) {
      used.addAll(jobs.kernels().value());
    }
    return used;
  }

  /** Hadoop runs its hooks in order of priority, and Spark's shutdown is one of them. */
  @Override
  public Runnable onShutdown(Runnable hook) {
    ShutdownHookManager hooks = ShutdownHookManager.get();
    hooks.addShutdownHook(hook, Integer.MAX_VALUE, 1, TimeUnit.HOURS);
    return () -> {
      try {
        hooks.removeShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        // The hook is running already.
      }
    };
  }

  @Override
  public synchronized void close() {
    if (ownsContext) {
      context.stop();
    } else if (hadoop != null) {
      hadoop.close();
    }
  }
}
