package mom.job.internal.command;

import java.io.IOException;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.fit.Applier;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.ModelSource;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.pipeline.results.SeriesJob;

/** The {@code apply} command: decode new data under stored models, and write. */
public final class ApplyRun {
  private ApplyRun() {}

  /** Returns the exit code. */
  public static int run(Run run, Input input, Applier applier, ResultOptions options)
      throws IOException {
    try (SurveyedSeries series =
        run.read(
            input,
            () ->
                input.survey(run.engine(), applier.assignment(), Long.MAX_VALUE, model -> false))) {
      ModelSource<DescribedModel> models =
          ModelSource.untrained(series, (pool, unused) -> applier.describe(pool));
      return Results.publish(
          run,
          series,
          new SeriesJob(models, null, options, " (a new fit would cover them)"),
          false);
    }
  }
}
