package mom.job.internal.command;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.distributed.Plan;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.Fitter;
import mom.job.internal.pipeline.fit.ModelSource;
import mom.job.internal.pipeline.fit.StartFiles;
import mom.job.internal.pipeline.fit.Starts;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.pipeline.results.SeriesJob;
import mom.job.internal.store.StoredModels;
import org.jspecify.annotations.Nullable;

/** The {@code fit} command: train, number the states, decode, write. */
public final class FitRun {
  private static final Set<String> ABOUT_BINS =
      Set.of("bins", "binning", "edges", "bins-per-series");

  /** These differ from one night to the next. */
  private static final Set<String> CHANGING_NIGHTLY =
      Set.of("input", "table", "from", "to", "seed", "previous", "future", "standard-errors");

  /** These are meant for one run, and so may come and go without a warning. */
  private static final Set<String> GIVEN_ONCE = Set.of("rebin", "init", "labels", "start-p");

  /** The run that this one follows, with its settings as {@link StoredRun#settings} holds them. */
  public record Previous(StoredModels models, Map<String, List<String>> settings, boolean rebin) {}

  /** What is asked for, beyond the models' options. */
  public record Options(
      @Nullable Previous previous, Plan plan, ResultOptions results, boolean standardErrors) {}

  private FitRun() {}

  /** Returns the exit code. */
  public static int run(
      Run run, Input input, FitOptions options, StartFiles startFiles, Options request)
      throws IOException {
    Previous previous = request.previous();
    Starts starts =
        previous == null ? startFiles.share(run.engine()) : following(previous, run, startFiles);
    try (SurveyedSeries series =
        run.read(
            input,
            () -> ModelSource.survey(run.engine(), input, options, request.plan(), starts))) {
      Fitter fitter = new Fitter(options, starts, request.standardErrors());
      SeriesJob job =
          new SeriesJob(
              ModelSource.fitted(series, fitter, run.planner(series, starts, request.plan())),
              starts.previous(),
              request.results(),
              previous == null
                  ? " (fit without --init to learn new ones)"
                  : " (--rebin learns them again)");
      return Results.publish(run, series, job, true);
    }
  }

  /** Warns of options that have changed since the previous run, and returns the starts. */
  private static Starts following(Previous previous, Run run, StartFiles startFiles) {
    Set<String> changed = run.invocation().changedSince(previous.settings());
    changed.removeAll(CHANGING_NIGHTLY);
    changed.removeIf(
        name -> !run.invocation().given().contains(name) && !previous.settings().containsKey(name));
    boolean sameOptions = changed.isEmpty() && !previous.rebin();
    changed.removeAll(GIVEN_ONCE);
    boolean keepsBins = !previous.rebin() && Collections.disjoint(changed, ABOUT_BINS);
    if (!changed.isEmpty()) {
      run.warn(
          "options changed since the previous run: --"
              + String.join(", --", changed)
              + (keepsBins ? "" : "; the bins are learned again"));
    }
    return startFiles.share(run.engine(), previous.models(), keepsBins, sameOptions);
  }
}
