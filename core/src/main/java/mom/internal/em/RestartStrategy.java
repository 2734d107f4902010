package mom.internal.em;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A family's part in one {@link MultiStartEm}: the prior, the starts, and the model in the end. */
public interface RestartStrategy extends Serializable {
  EStep eStep();

  /** Returns the length of a parameter vector. */
  int parameters();

  /**
   * Returns the next batch of short runs by which the prior is chosen, or null once it is chosen.
   * Each batch has ended before this is called again.
   */
  default @Nullable RestartBatch nextPriorBatch() {
    return null;
  }

  /** Whether the best short run agreed with a warm start, so that no restart need challenge it. */
  default boolean confirmedWarmStart() {
    return false;
  }

  /** Returns the M-step under the chosen prior. */
  MStep mStep();

  /** Returns the start of a restart. Restart 0 is the given start, if there is one. */
  double[] start(int restart);

  /** Returns a start that recombines the best maxima so far, which come best first. */
  default double[] recombinedStart(int restart, List<EmRun> leaders) {
    return start(restart);
  }

  /** Whether {@link #recombinedStart} depends on the maxima. */
  default boolean recombines() {
    return false;
  }

  /**
   * Returns the best restart as a model.
   *
   * @throws ImpossibleStartException if the data has probability 0 under the given start
   */
  Trained result(RestartRanking ranking);
}
