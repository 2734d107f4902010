package mom.job.internal.command;

import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.encode.EncodedSet;
import mom.job.internal.pipeline.fit.ApplyPipeline;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.StateNumbering;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.store.StoredRun;

/** The {@code apply} command: decode new data under stored models, and write. */
public final class ApplyRun {
  private ApplyRun() {}

  /** Returns the exit code. */
  public static int run(
      Run run, Input input, StoredRun stored, FitOptions.Pooling pooling, ResultOptions options)
      throws IOException {
    try (SeriesSet dataset = run.read(input)) {
      EncodedSet encoded = ApplyPipeline.encode(dataset, stored, pooling);
      run.requireLiveSeries(dataset);
      SortedMap<String, DescribedModel> models = StateNumbering.unchanged(encoded, stored.models());
      new Results(run, encoded, models, options, "a new fit would cover them")
          .write(new TreeMap<>(), RunDiff.FIRST);
      return run.publish(dataset);
    }
  }
}
