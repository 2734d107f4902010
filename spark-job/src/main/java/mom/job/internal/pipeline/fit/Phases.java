package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mom.internal.em.Trained;
import mom.internal.em.TrainingTask;

/** The trainings of one model that have ended, by their names. */
record Phases(Map<String, TrainingTask.Done> done) implements Serializable {
  /** Each number of states, on the beginning of every series. */
  static final String HOLDOUT = "holdout";

  static final String FIT = "fit";
  static final Phases NONE = new Phases(Map.of());

  Phases with(String phase, TrainingTask.Done ended) {
    Map<String, TrainingTask.Done> more = new HashMap<>(done);
    more.put(phase, ended);
    return new Phases(more);
  }

  /** Returns the result of each search of a phase; none if it was not run. */
  List<Trained> of(String phase) {
    return done.containsKey(phase) ? done.get(phase).results() : List.of();
  }
}
