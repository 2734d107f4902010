package mom.evaluation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import mom.model.RegimeModel;

/**
 * The model that was fitted for one period, and what it is compared with.
 *
 * @param levels of the quantiles that are predicted: {@link Prediction#LEVELS}, and then any others
 */
public record Fold(
    Schedule.Period period, RegimeModel model, List<Baseline> baselines, List<Double> levels)
    implements Serializable {
  /**
   * Checks and copies the lists.
   *
   * @throws IllegalArgumentException if a baseline cannot be scored as the model is, or a level is
   *     not between 0 and 1
   */
  public Fold {
    baselines = List.copyOf(baselines);
    baselines.forEach(baseline -> baseline.checkAgainst(model));
    levels = Stream.concat(Prediction.LEVELS.stream(), levels.stream()).distinct().toList();
    if (!levels.stream().allMatch(level -> level > 0 && level < 1)) {
      throw new IllegalArgumentException(
          "levels must lie between 0 and 1, unlike some of " + levels);
    }
  }

  /** A fold that predicts the usual quantiles. */
  public Fold(Schedule.Period period, RegimeModel model, List<Baseline> baselines) {
    this(period, model, baselines, List.of());
  }

  /** Returns this fold with more levels than the usual ones. */
  public Fold withLevels(List<Double> more) {
    return new Fold(period, model, baselines, more);
  }

  /** Returns {@code mom}, which stands for the model, and then the name of each baseline. */
  public List<String> methods() {
    return Stream.concat(Stream.of("mom"), baselines.stream().map(Baseline::name)).toList();
  }
}
