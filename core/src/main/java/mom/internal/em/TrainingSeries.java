package mom.internal.em;

import java.io.Serializable;
import mom.model.Observations;
import org.jspecify.annotations.Nullable;

/**
 * One series that a model is trained on.
 *
 * @param labels a guessed state for each position, if the start is {@linkplain Start#labelled
 *     labelled}
 */
public record TrainingSeries(String id, Observations observations, int @Nullable [] labels)
    implements Serializable {
  /** Returns the first positions only, without labels. */
  public TrainingSeries head(int length) {
    return new TrainingSeries(id, observations.slice(0, length), null);
  }
}
