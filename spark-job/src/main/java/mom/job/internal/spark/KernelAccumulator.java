package mom.job.internal.spark;

import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import mom.internal.em.KernelUsage;
import org.apache.spark.TaskContext;
import org.apache.spark.util.AccumulatorV2;
import org.apache.spark.util.TaskCompletionListener;

/** Collects on the driver which kernels the executors have run. */
final class KernelAccumulator extends AccumulatorV2<String, Set<String>> {
  private static final long serialVersionUID = 1;

  private final ConcurrentSkipListSet<String> descriptions = new ConcurrentSkipListSet<>();

  /** Call inside a task. A task's work is lazy, so its kernels are known only when it ends. */
  void reportAtEndOfTask() {
    TaskContext.get()
        .addTaskCompletionListener(
            (TaskCompletionListener) task -> descriptions.addAll(KernelUsage.descriptions()));
  }

  @Override
  public boolean isZero() {
    return descriptions.isEmpty();
  }

  @Override
  public KernelAccumulator copy() {
    KernelAccumulator copy = new KernelAccumulator();
    copy.merge(this);
    return copy;
  }

  @Override
  public void reset() {
    descriptions.clear();
  }

  @Override
  public void add(String description) {
    descriptions.add(description);
  }

  @Override
  public void merge(AccumulatorV2<String, Set<String>> other) {
    descriptions.addAll(other.value());
  }

  @Override
  public Set<String> value() {
    return Set.copyOf(descriptions);
  }
}
