package mom.job.internal.engine;

import java.util.List;
import java.util.Set;
import mom.internal.em.KernelUsage;
import mom.job.internal.storage.Storage;

/**
 * Where work runs: on threads or on Spark. The pipeline is written once against this.
 *
 * <p>Elements, shared values and functions must be serializable by Java. A task may run twice, and
 * both attempts may run at the same time.
 */
public interface Engine extends AutoCloseable {
  /** How many tasks can run at once. On a cluster the number grows as executors join. */
  int cores();

  /** Whether tasks run through Spark, where a round trip costs tens of milliseconds. */
  boolean isSpark();

  /** Takes the notes for the user. */
  Progress progress();

  /** The files that both the driver and the tasks can reach. */
  Storage storage();

  /** Spreads items over partitions in contiguous runs of equal count, keeping their order. */
  <T> Data<T> distribute(List<T> items, int partitions);

  <T> Shared<T> share(T value);

  /** Describes the kernels that E-steps have run on, in this process and on executors. */
  default Set<String> kernelsUsed() {
    return KernelUsage.descriptions();
  }

  /**
   * Runs a hook if the process is told to end, at a time when {@link #storage} still works.
   *
   * @return removes the hook
   */
  default Runnable onShutdown(Runnable hook) {
    Thread thread = new Thread(hook, "mom-shutdown");
    Runtime.getRuntime().addShutdownHook(thread);
    return () -> {
      try {
        Runtime.getRuntime().removeShutdownHook(thread);
      } catch (IllegalStateException shuttingDown) {
        // The hook is running already.
      }
    };
  }

  @Override
  void close();

  /** The items that {@link #distribute} puts into one partition. */
  static <T> List<T> slice(List<T> items, int partition, int partitions) {
    long size = items.size();
    return items.subList(
        (int) (size * partition / partitions), (int) (size * (partition + 1) / partitions));
  }
}
