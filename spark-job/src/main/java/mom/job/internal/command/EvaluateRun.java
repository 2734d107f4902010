package mom.job.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import mom.evaluation.Schedule;
import mom.evaluation.Scores;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.Plan;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.evaluate.BaselineKind;
import mom.job.internal.pipeline.evaluate.Evaluation;
import mom.job.internal.pipeline.evaluate.ScoreTables;
import mom.job.internal.pipeline.evaluate.SeriesScores;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.FitPipeline;
import mom.job.internal.pipeline.fit.Initialization;
import mom.job.internal.pipeline.fit.StartFiles;
import mom.job.internal.pipeline.results.Summaries;
import mom.job.internal.report.Latest;
import mom.job.internal.report.Report;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.DriverTable;
import mom.job.internal.tables.Table;

/** The {@code evaluate} command: walk forward, write the scores, and print who won. */
public final class EvaluateRun {
  private EvaluateRun() {}

  /** What is asked for, beyond the models' options. */
  public record Options(
      Schedule schedule,
      List<BaselineKind> baselines,
      Plan plan,
      boolean regimes,
      boolean report) {}

  /** Returns the exit code. */
  public static int run(
      Run run,
      Input input,
      FitOptions options,
      StartFiles startFiles,
      Options request,
      OutputStream out)
      throws IOException {
    try (SeriesSet dataset = run.read(input)) {
      FitPipeline.assign(dataset, options);
      Initialization initialization = startFiles.initialization(dataset, false);
      run.requireLiveSeries(dataset);
      if (startFiles.init() != null || startFiles.labels() != null) {
        run.warn("the scores are free of hindsight only if the given start is");
      }
      Evaluation evaluation =
          new Evaluation(
              dataset,
              new Evaluation.Setup(
                  options, initialization, request.schedule(), request.baselines(), request.plan()),
              run.checkpoints(dataset, startFiles.digest(dataset)),
              run.notes());
      run.requireLiveSeries(dataset);
      run.manifest().endStage("train");
      SortedMap<String, SeriesScores> results = evaluation.results();
      Scores scores = evaluation.scores();
      boolean converged = results.values().stream().allMatch(SeriesScores::converged);
      if (!converged) {
        run.warn(
            "some fits ended before they converged, so the scores do not compare the methods at their best");
      }
      run.manifest().count("observations", scores.observations());
      run.manifest().section("evaluation", ScoreTables.json(scores));
      run.write(ScoreTables.table(results, scores));
      run.write(summary(dataset, results));
      if (request.regimes()) {
        evaluation.writeRegimes(run.writer(), run.folder());
      }
      if (request.report()) {
        writeReport(run, dataset, evaluation, scores);
      }
      int exitCode = run.publish(dataset);
      out.write(ScoreTables.text(scores, results.size(), converged).getBytes(UTF_8));
      out.flush();
      return exitCode;
    }
  }

  private static DriverTable summary(SeriesSet dataset, Map<String, SeriesScores> results) {
    DriverTable table =
        Summaries.ofSeries()
            .columns(Table.Type.NUMBER, "log_likelihood")
            .columns(Cells.of(dataset.live()).time(), "last_time")
            .columns(Table.Type.INTEGER, "state")
            .columns(Table.Type.NUMBER, "probability")
            .columns(Table.Type.INTEGER, "fits");
    for (SeriesStatus status : dataset.statuses()) {
      SeriesScores result = results.get(status.id());
      if (result == null) {
        Summaries.addSeries(table, status, 0);
      } else {
        Scores scores = result.sums().scores();
        Latest latest = Objects.requireNonNull(result.report().latest());
        Summaries.addSeries(
            table,
            status,
            (int) scores.observations(),
            scores.means()[0] * scores.observations(),
            new Table.Time(status.profile().timeKind(), status.profile().lastTime()),
            latest.state(),
            latest.probability(),
            result.fits());
      }
    }
    return table;
  }

  private static void writeReport(Run run, SeriesSet dataset, Evaluation evaluation, Scores scores)
      throws IOException {
    Map<String, SeriesScores> results = evaluation.results();
    List<SeriesReport> series =
        dataset.statuses().stream()
            .map(
                status ->
                    status.isLive()
                        ? Maps.at(results, status.id()).report().withMessage(status.message())
                        : SeriesReport.failed(status.id(), status.message()))
            .toList();
    Report.write(
        run.engine().storage(),
        run.folder(),
        run.describe(false, List.of(), scores),
        evaluation.withDetail(series),
        results.values().stream()
            .flatMap(result -> Stream.ofNullable(result.last()))
            .map(last -> last.report(List.of()))
            .toList());
  }
}
