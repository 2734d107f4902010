package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import mom.internal.em.EmSettings;
import mom.job.internal.distributed.SizedTask;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.model.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the models. Whatever is null or empty comes from a given start, or takes
 * its default.
 *
 * @param states the numbers of states to try, ascending
 * @param prior null to choose it from the data
 */
public record FitOptions(
    EncodeOptions encode,
    Pooling pooling,
    List<Integer> states,
    Criterion select,
    @Nullable Integer order,
    @Nullable Boolean independent,
    @Nullable Integer conditionOn,
    @Nullable Integer restarts,
    long seed,
    Set<Parameter> frozen,
    @Nullable Double prior,
    int maxIterations,
    double tolerance,
    boolean plain)
    implements Serializable {

  /** Which series share a model. */
  public enum Pooling {
    NONE,
    ALL,
    BY_COLUMN;

    /** A series' pool, given its value in the {@code --pool-by} column. */
    public @Nullable String poolOf(@Nullable String column) {
      return this == ALL ? "pool" : column;
    }

    public String modelOf(String id, @Nullable String column) {
      return Objects.requireNonNullElse(poolOf(column), id);
    }
  }

  /** How one of several numbers of states is chosen. */
  public enum Criterion {
    BIC,
    AIC,
    HOLDOUT
  }

  /** Returns the settings of one search. Order 0 stands for independent observations. */
  EmSettings settings(int stateCount, int settledOrder, int history, int usualRestarts) {
    return new EmSettings(
        stateCount,
        settledOrder,
        history,
        restarts != null ? restarts : usualRestarts,
        seed,
        prior,
        maxIterations,
        tolerance,
        plain,
        frozen);
  }

  /** Roughly the nanoseconds that one step of data adds to a round of a cold fit. */
  public double stepCost() {
    return SizedTask.stepCost(
        (states.isEmpty() ? List.of(ModelSpec.DEFAULT_STATES) : states)
            .stream().map(count -> settings(count, 1, 0, EmSettings.DEFAULT_RESTARTS)).toList());
  }
}
