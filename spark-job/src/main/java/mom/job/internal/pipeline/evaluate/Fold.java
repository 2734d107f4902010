package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import mom.job.internal.pipeline.states.Described;
import mom.job.internal.report.Scores;
import mom.model.Model;

/**
 * The models that were fitted for one period.
 *
 * @param baselines in the order of {@link Scores#METHODS}, less the first
 */
record Fold(Schedule.Period period, Described fitted, List<Model> baselines)
    implements Serializable {
  List<Model> methods() {
    return Stream.concat(Stream.of(fitted.model()), baselines.stream()).toList();
  }
}
