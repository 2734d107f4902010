package mom.job.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import mom.evaluation.Schedule;
import mom.evaluation.Scores;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Data;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.evaluate.BaselineKind;
import mom.job.internal.pipeline.evaluate.Evaluation;
import mom.job.internal.pipeline.evaluate.ScoreTables;
import mom.job.internal.pipeline.evaluate.ScoreText;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.ModelSource;
import mom.job.internal.pipeline.fit.StartFiles;
import mom.job.internal.pipeline.fit.Starts;
import mom.job.internal.pipeline.results.Regimes;
import mom.job.internal.report.Report;
import mom.job.internal.tables.PartFiles;

/** The {@code evaluate} command: walk forward, write the scores, and print who won. */
public final class EvaluateRun {
  private EvaluateRun() {}

  /** What is asked for, beyond the models' options. */
  public record Options(
      Schedule schedule,
      List<BaselineKind> baselines,
      List<Double> levels,
      Plan plan,
      Regimes regimes,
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
    Starts starts = startFiles.share(run.engine());
    try (SurveyedSeries series =
        run.read(
            input,
            () -> ModelSource.survey(run.engine(), input, options, request.plan(), starts))) {
      Planner planner = run.planner(series, starts, request.plan());
      if (startFiles.known() != null) {
        run.warn(
            "each fit uses the known states up to its last row; the scores are free of hindsight only if each was known on its day, and most regimes are dated long afterwards");
      }
      if (startFiles.init() != null || startFiles.labels() != null) {
        run.warn("the scores are free of hindsight only if the given start is");
      }
      Data<Evaluation.Result> results =
          run.keep(
              Evaluation.results(
                  series,
                  options,
                  starts,
                  request.schedule(),
                  request.baselines(),
                  request.levels(),
                  planner));
      Evaluation.Totals totals =
          results.digest("walking forward", partition -> new Evaluation.Totals());
      series.series().release();
      run.requireLiveSeries(totals.tally);
      run.manifest().endStage("train");
      if (!totals.converged()) {
        run.warn(
            "some fits ended before they converged, so the scores do not compare the methods at their best");
      }
      Scores scores = Evaluation.scores(results);
      run.manifest().count("observations", scores.observations());
      run.manifest().section("evaluation", ScoreTables.json(scores));
      if (request.report()) {
        Report.write(
            run.engine().storage(),
            run.folder(),
            run.describe(false, List.of(), scores),
            results.map(Evaluation.Result::reported),
            totals.report);
      }
      run.write(
          results,
          Evaluation.tables(totals, scores, request.regimes()).stream()
              .map(table -> new PartFiles.Output<>(table, run.format()))
              .toList());
      int exitCode = run.publish(totals.tally, List.of());
      out.write(
          ScoreText.of(scores, (int) totals.tally.live(), totals.converged()).getBytes(UTF_8));
      out.flush();
      return exitCode;
    }
  }
}
