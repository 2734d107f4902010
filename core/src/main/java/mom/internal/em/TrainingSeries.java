package mom.internal.em;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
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

  /** Gives series ids that sort as they stand in a list. */
  public static List<TrainingSeries> numbered(
      List<? extends Observations> series, @Nullable List<int[]> labels) {
    return IntStream.range(0, series.size())
        .mapToObj(
            i ->
                new TrainingSeries(
                    String.format(Locale.ROOT, "%010d", i),
                    series.get(i),
                    labels == null ? null : labels.get(i)))
        .toList();
  }
}
