package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The models that an interrupted run had finished. They are saved by model and never by partition,
 * so the next attempt may divide the work differently.
 */
public record FinishedModels(Checkpoints checkpoints, List<FinishedModels.Batch> batches)
    implements Serializable {
  /** A file, with the least and the greatest of its models' ids. */
  record Batch(String name, String first, String last, int count) implements Serializable {}

  /**
   * One task's access. It reads each file once if models are asked for in the order of their ids.
   */
  public final class Log {
    private final Map<Batch, Map<?, ?>> loaded = new HashMap<>();
    private final TreeMap<String, Serializable> unsaved = new TreeMap<>();
    private final Throttle saving = new Throttle();

    private Log() {}

    /** Returns what was saved for a model, or else computes it and saves it soon. */
    public <T extends Serializable> T remember(String model, Class<T> type, Supplier<T> work) {
      return find(model, type)
          .orElseGet(
              () -> {
                T result = work.get();
                add(model, result);
                saving.whenDue(this::save);
                return result;
              });
    }

    <T> Optional<T> find(String model, Class<T> type) {
      loaded.keySet().removeIf(batch -> batch.last().compareTo(model) < 0);
      return batches.stream()
          .filter(
              batch -> batch.first().compareTo(model) <= 0 && model.compareTo(batch.last()) <= 0)
          .flatMap(
              batch ->
                  Stream.ofNullable(
                      loaded.computeIfAbsent(batch, checkpoints::resultsOf).get(model)))
          .findFirst()
          .map(type::cast);
    }

    void add(String model, Serializable result) {
      unsaved.put(model, result);
    }

    /** Saves what has been computed since the last time. */
    void save() {
      checkpoints.addFinished(unsaved);
      unsaved.clear();
    }
  }

  public Log open() {
    return new Log();
  }

  /** Works on each element of a task with one log, and saves the log at the end. */
  public <T, R> Iterator<R> during(Iterator<T> elements, BiFunction<T, Log, R> work) {
    Log log = open();
    List<R> results = new ArrayList<>();
    elements.forEachRemaining(element -> results.add(work.apply(element, log)));
    log.save();
    return results.iterator();
  }

  /** Tells the user how much is finished, if anything is. */
  public void tell(long models, Consumer<String> notes) {
    if (!batches.isEmpty()) {
      // Two attempts at a task save the same models twice.
      notes.accept(
          describe(Math.min(models, batches.stream().mapToLong(Batch::count).sum()), models));
    }
  }

  static String describe(long finished, long models) {
    return "resuming: " + finished + " of " + models + " models were finished";
  }
}
