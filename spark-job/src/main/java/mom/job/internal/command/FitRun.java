package mom.job.internal.command;

import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.FitPipeline;
import mom.job.internal.pipeline.fit.Fitted;
import mom.job.internal.pipeline.fit.Initialization;
import mom.job.internal.pipeline.fit.StartFiles;
import mom.job.internal.pipeline.results.ParameterTable;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.model.RegimeModel;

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
      ResultOptions resultOptions,
      boolean standardErrors)
      throws IOException {
    try (SeriesSet dataset = run.read(input)) {
      FitPipeline.assign(dataset, options);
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
      FitPipeline fitted =
          FitPipeline.run(
              dataset,
              options,
              initialization,
              planner,
              status -> differ.flatMap(earlier -> earlier.earlierModel(status)));
      run.requireLiveSeries(dataset);
      run.manifest().endStage("train");

      SortedMap<String, Fitted> fits = fitted.fits();
      SortedMap<String, DescribedModel> models = fitted.models();
      SortedMap<String, RegimeModel> numbered = Maps.transform(models, DescribedModel::model);
      run.write(
          ParameterTable.of(
              numbered,
              standardErrors
                  ? ParameterTable.standardErrors(
                      fitted.fitter().encoded(), numbered, options.frozen())
                  : Map.of()));
      Results results =
          new Results(
              run,
              fitted.fitter().encoded(),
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
