package mom.job.internal.command;

import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.Fitted;
import mom.job.internal.pipeline.fit.Fitter;
import mom.job.internal.pipeline.fit.Initialization;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.pipeline.states.Described;
import mom.job.internal.pipeline.states.StateSurvey;
import mom.model.FitSummary;
import mom.model.StopReason;

/** The {@code fit} command: train, number the states, decode, write. */
public final class FitRun {
  private FitRun() {}

  /** Returns the exit code. */
  public static int run(
      Run run,
      Input input,
      FitOptions options,
      StartFiles startFiles,
      Plan plan,
      ResultOptions resultOptions)
      throws IOException {
    try (SeriesSet dataset = run.read(input)) {
      Fitter.assign(dataset, options);
      Optional<RunDiffer> differ =
          Optional.ofNullable(startFiles.previous())
              .map(previous -> new RunDiffer(previous, startFiles.rebin(), run, dataset));
      Initialization initialization =
          startFiles.initialization(dataset, differ.map(RunDiffer::keepsBins).orElse(false));
      Planner planner =
          new Planner(
              run.engine(),
              plan,
              run.checkpoints(dataset, startFiles.digest(dataset)),
              run.notes());
      SortedMap<String, Fitted> fits = new Fitter(dataset, options, initialization, planner).fit();
      run.requireSurvivors(dataset);
      run.manifest().endStage("train");
      SortedMap<String, Described> models =
          StateSurvey.run(
              dataset,
              dataset.eachModel(
                  (model, statuses) ->
                      StateSurvey.Subject.of(
                          Maps.at(fits, model),
                          differ
                              .map(earlier -> earlier.earlierModels(model, statuses))
                              .orElse(Map.of()),
                          initialization.of(model).numbersStates())));
      warnOfTraining(dataset, fits, options);
      Results results =
          new Results(
              run,
              dataset,
              models,
              resultOptions,
              startFiles.previous() == null
                  ? "fit without --init to learn new ones"
                  : "--rebin learns them again");
      count(run.manifest(), fits.values());
      ResolvedSettings.settings(fits.values()).forEach(run.manifest()::resolve);
      differ.ifPresent(earlier -> earlier.compare(models, results.outcomes()));
      results.write(fits, differ.map(RunDiffer::diff).orElse(RunDiff.FIRST));
      return run.publish(dataset);
    }
  }

  private static void warnOfTraining(
      SeriesSet dataset, Map<String, Fitted> fits, FitOptions options) {
    for (SeriesStatus status : dataset.live()) {
      FitSummary fit = Maps.at(fits, status.model().orElseThrow()).model().fit().orElseThrow();
      if (fit.stop() == StopReason.NUMERICAL_FAILURE) {
        status.warn("training ended on a numerical failure, and kept the last sound parameters");
      } else if (fit.stop() == StopReason.MAX_ITERATIONS
          && options.tolerance() > 0
          && options.maxIterations() > 0) {
        status.warn("training stopped at --max-iterations before it converged");
      }
      if (fit.observations() < fit.parameters()) {
        status.warn(
            "its model has %d parameters but only %d observation(s)"
                .formatted(fit.parameters(), fit.observations()));
      }
    }
  }

  private static void count(Manifest manifest, Collection<Fitted> fits) {
    manifest.count("e_steps", fits.stream().mapToLong(Fitted::eSteps).sum());
    manifest.count("plan_task", fits.stream().filter(fit -> fit.plan() == Plan.TASK).count());
    manifest.count("plan_reduce", fits.stream().filter(fit -> fit.plan() == Plan.REDUCE).count());
    manifest.count("warm_started", fits.stream().filter(Fitted::warm).count());
    manifest.count(
        "challenger_won",
        fits.stream().filter(fit -> fit.warm() && fit.chosen().firstLost()).count());
  }
}
