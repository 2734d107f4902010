package mom.job.internal.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.engine.Data;
import mom.job.internal.pipeline.results.FutureCovariates;
import mom.job.internal.pipeline.results.SeriesJob;
import mom.job.internal.pipeline.results.SeriesResult;
import mom.job.internal.report.Report;
import mom.job.internal.report.RunReport;
import mom.job.internal.store.StoredRun;
import mom.job.internal.tables.Cells;

/**
 * The part that {@code fit} and {@code apply} share: from the job's results to the published run.
 */
final class Results {
  private Results() {}

  /**
   * Runs the job, writes the run, and returns the exit code.
   *
   * @param trains whether the job trains its models
   */
  static int publish(Run run, SurveyedSeries input, SeriesJob job, boolean trains)
      throws IOException {
    if (trains) {
      // Pools and long series have been trained by now.
      run.manifest().endStage("train");
    }
    FutureCovariates.requireKnownIds(job.options().future(), input.series());
    Data<SeriesResult> results = run.keep(job.results(input));
    boolean hasPrevious = job.previous() != null;
    String description = trains ? "fitting " + input.survey().models() + " model(s)" : "decoding";
    RunDigest digest = results.digest(description, partition -> new RunDigest(hasPrevious));
    input.series().release();
    run.requireLiveSeries(digest.tally);
    FutureCovariates.unknownColumn(job.options().future(), digest.covariates)
        .ifPresent(
            complaint -> {
              // The column may belong to a series that has failed.
              if (digest.tally.failures().series() == 0) {
                throw run.refusal(complaint);
              }
              run.warn(complaint);
            });
    if (trains) {
      run.manifest().endStage("train", digest.modelShare());
    }
    run.manifest().endStage("decode");
    digest.counts.forEach(run.manifest()::count);
    digest.settings().forEach(run.manifest()::resolve);
    if (hasPrevious) {
      run.manifest().section("vanished", digest.vanished);
    }
    if (!digest.vanished.isEmpty()) {
      run.warn(
          digest.vanished.size()
              + " series of the previous run are not in the input, first \""
              + digest.vanished.get(0)
              + "\"");
    }
    RunReport about = run.describe(hasPrevious, digest.vanished, null);
    if (job.options().report()) {
      Report.write(
          run.engine().storage(),
          run.folder(),
          about,
          results.flatMap(one -> Stream.ofNullable(one.reported()).toList()),
          digest.report);
    }
    Map<String, Long> rows =
        run.write(results, digest.tables.outputs(job, Cells.of(digest.tally), run.format()));
    run.manifest().count(StoredRun.STORED_MODELS, Maps.at(rows, StoredRun.MODELS));
    run.manifest().count(StoredRun.STORED_SERIES, Maps.at(rows, StoredRun.SERIES));
    List<String> closing = new ArrayList<>(digest.closing.lines(about, digest.report));
    if (job.options().report()) {
      closing.add("report: " + run.reportPath());
    }
    return run.publish(digest.tally, closing);
  }
}
