package mom.internal.em;

import java.io.Serializable;
import java.util.Set;
import mom.model.Model;
import mom.model.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * How to train one model.
 *
 * @param order how many earlier observations the next depends on; 0 for none
 * @param prior its weight in pseudo-observations, or null to choose it from the data
 * @param tolerance a run stops when an update gains less than this share of the objective
 * @param plain no acceleration, no screening, and no restart that recombines others
 * @param duration how many steps the prior expects a regime to last, or null to choose from the
 *     data
 * @param stopsEarly whether fewer restarts will do if the first ones agree
 */
public record EmSettings(
    int states,
    int order,
    int conditionOn,
    int restarts,
    long seed,
    @Nullable Double prior,
    int maxIterations,
    double tolerance,
    boolean plain,
    Set<Parameter> frozen,
    @Nullable Double duration,
    boolean stopsEarly)
    implements Serializable {
  public static final int DEFAULT_RESTARTS = 32;
  public static final int DEFAULT_MAX_ITERATIONS = 1000;
  public static final double DEFAULT_TOLERANCE = 1e-9;

  /** With {@code stopsEarly}, training ends after this many restarts if they reach one maximum. */
  public static final int FIRST_RESTARTS = 8;

  public static final int MAX_RESTARTS = 1_000_000;

  public EmSettings {
    require(states >= 1 && states <= Model.MAX_STATES, "states must be 1 to " + Model.MAX_STATES);
    require(order >= 0 && order <= Model.MAX_ORDER, "order must be 0 to " + Model.MAX_ORDER);
    require(conditionOn >= 0, "condition-on must not be negative");
    require(restarts >= 1 && restarts <= MAX_RESTARTS, "restarts must be 1 to " + MAX_RESTARTS);
    require(
        prior == null || prior == 0 || (prior >= 1e-9 && prior <= 1e9),
        "prior must be 0, or from 1e-9 to 1e9");
    require(maxIterations >= 0, "max-iterations must not be negative");
    require(tolerance >= 0 && tolerance < 1, "tolerance must be at least 0 and below 1");
    require(
        duration == null || (duration > 1 && duration <= 1e9),
        "duration must be above 1, and at most 1e9");
    require(
        duration == null || prior == null || prior > 0,
        "a duration is a prior, so prior must not be 0");
    frozen = Set.copyOf(frozen);
  }

  /** Settings under which every restart runs. */
  public EmSettings(
      int states,
      int order,
      int conditionOn,
      int restarts,
      long seed,
      @Nullable Double prior,
      int maxIterations,
      double tolerance,
      boolean plain,
      Set<Parameter> frozen,
      @Nullable Double duration) {
    this(
        states,
        order,
        conditionOn,
        restarts,
        seed,
        prior,
        maxIterations,
        tolerance,
        plain,
        frozen,
        duration,
        false);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }

  public boolean smoothed() {
    return prior == null || prior > 0;
  }

  public EmSettings withStates(int count) {
    return with(count, stopsEarly);
  }

  /** Allows an early stop, unless the user chose the number of restarts or plain EM. */
  public EmSettings withRestartsAsked(boolean asked) {
    return with(states, !asked && !plain);
  }

  private EmSettings with(int newStates, boolean early) {
    return new EmSettings(
        newStates,
        order,
        conditionOn,
        restarts,
        seed,
        prior,
        maxIterations,
        tolerance,
        plain,
        frozen,
        duration,
        early);
  }
}
