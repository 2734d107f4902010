package mom.job.internal.command;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.encode.Encoder;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.pipeline.states.Described;
import mom.job.internal.pipeline.states.StateSurvey;
import mom.job.internal.store.StoredRun;
import mom.model.Model;

/** The {@code apply} command: decode new data under stored models, and write. */
public final class ApplyRun {
  private ApplyRun() {}

  /** Returns the exit code. */
  public static int run(
      Run run, Input input, StoredRun stored, FitOptions.Pooling pooling, ResultOptions options)
      throws IOException {
    try (SeriesSet dataset = run.read(input)) {
      assign(dataset, stored, pooling);
      SortedMap<String, Described> models =
          StateSurvey.run(
              dataset,
              dataset.eachModel(
                  (model, statuses) ->
                      new StateSurvey.Subject(
                          Maps.at(stored.models(), model), Map.of(), true, false)));
      run.requireSurvivors(dataset);
      // Whether a state is used or distinct is a matter of training, not of the data at hand.
      models.replaceAll(
          (id, described) -> new Described(described.model(), described.states(), List.of(), null));
      new Results(run, dataset, models, options, "a new fit would cover them")
          .write(new TreeMap<>(), RunDiff.FIRST);
      return run.publish(dataset);
    }
  }

  /** Gives each series its model. One that has none fails. */
  public static void assign(SeriesSet dataset, StoredRun stored, FitOptions.Pooling pooling) {
    for (SeriesStatus status : dataset.live()) {
      try {
        Model model =
            stored.modelFor(status.id(), pooling.poolOf(status.profile().pool()), status::warn);
        status.assign(model.id());
        stored.otherColumns(status.profile()).ifPresent(status::warn);
        Encoder.withoutOwnBins(status.id(), model.encoding()).ifPresent(status::warn);
      } catch (SeriesProblem problem) {
        status.fail(problem.reason());
      }
    }
  }
}
