package mom.evaluation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import mom.model.RegimeModel;

/** The model that was fitted for one period, and what it is compared with. */
public record Fold(Schedule.Period period, RegimeModel model, List<Baseline> baselines)
    implements Serializable {
  /**
   * Checks and copies the baselines.
   *
   * @throws IllegalArgumentException if one cannot be scored as the model is
   */
  public Fold {
    baselines = List.copyOf(baselines);
    baselines.forEach(baseline -> baseline.checkAgainst(model));
  }

  /** Returns {@code mom}, which stands for the model, and then the name of each baseline. */
  public List<String> methods() {
    return Stream.concat(Stream.of("mom"), baselines.stream().map(Baseline::name)).toList();
  }
}
