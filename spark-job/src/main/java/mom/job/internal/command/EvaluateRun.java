package mom.job.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.Plan;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.evaluate.Evaluation;
import mom.job.internal.pipeline.evaluate.Schedule;
import mom.job.internal.pipeline.evaluate.ScoreAccumulator;
import mom.job.internal.pipeline.evaluate.ScoreTables;
import mom.job.internal.pipeline.evaluate.SeriesScores;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.Fitter;
import mom.job.internal.pipeline.fit.Initialization;
import mom.job.internal.pipeline.results.Summaries;
import mom.job.internal.report.Latest;
import mom.job.internal.report.Report;
import mom.job.internal.report.Scores;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.DriverTable;
import mom.job.internal.tables.Table;

/** The {@code evaluate} command: walk forward, write the scores, and print who won. */
public final class EvaluateRun {
  private EvaluateRun() {}

  /** What is asked for, beyond the models' options. */
  public record Request(Schedule schedule, Plan plan, boolean regimes, boolean report) {}

  /** Returns the exit code. */
  public static int run(
      Run run,
      Input input,
      FitOptions options,
      StartFiles startFiles,
      Request request,
      OutputStream out)
      throws IOException {
    try (SeriesSet dataset = run.read(input)) {
      Fitter.assign(dataset, options);
      Initialization initialization = startFiles.initialization(dataset, false);
      run.requireSurvivors(dataset);
      if (startFiles.init() != null || startFiles.labels() != null) {
        run.warn("the scores are free of hindsight only if the given start is");
      }
      Evaluation evaluation =
          new Evaluation(
              dataset,
              new Evaluation.Setup(
                  options, initialization, request.schedule(), request.plan(), request.report()),
              run.checkpoints(dataset, startFiles.digest(dataset)),
              run.notes());
      run.requireSurvivors(dataset);
      run.manifest().endStage("train");
      SortedMap<String, SeriesScores> verdicts = evaluation.verdicts();
      ScoreAccumulator all = new ScoreAccumulator();
      verdicts.values().forEach(verdict -> all.add(verdict.tally()));
      Scores scores = all.scores();
      run.manifest().count("observations", scores.observations());
      run.manifest().section("evaluation", ScoreTables.json(scores));
      run.write(ScoreTables.table(verdicts));
      run.write(summary(dataset, verdicts));
      if (request.regimes()) {
        evaluation.writeRegimes(run.writer(), run.folder());
      }
      if (request.report()) {
        writeReport(run, dataset, evaluation, scores);
      }
      int exitCode = run.publish(dataset);
      out.write(ScoreTables.text(scores, verdicts.size()).getBytes(UTF_8));
      out.flush();
      return exitCode;
    }
  }

  private static DriverTable summary(SeriesSet dataset, Map<String, SeriesScores> verdicts) {
    DriverTable table =
        Summaries.ofSeries()
            .columns(Table.Type.NUMBER, "log_likelihood")
            .columns(Cells.of(dataset.live()).time(), "last_time")
            .columns(Table.Type.INTEGER, "state")
            .columns(Table.Type.NUMBER, "probability")
            .columns(Table.Type.INTEGER, "fits");
    for (SeriesStatus status : dataset.statuses()) {
      SeriesScores verdict = verdicts.get(status.id());
      if (verdict == null) {
        Summaries.addSeries(table, status, 0);
      } else {
        Scores scores = verdict.tally().scores();
        Latest latest = Objects.requireNonNull(verdict.report().latest());
        Summaries.addSeries(
            table,
            status,
            (int) scores.observations(),
            scores.means()[0] * scores.observations(),
            new Table.Time(status.profile().timeKind(), status.profile().lastTime()),
            latest.state(),
            latest.probability(),
            verdict.fits());
      }
    }
    return table;
  }

  private static void writeReport(Run run, SeriesSet dataset, Evaluation evaluation, Scores scores)
      throws IOException {
    Map<String, SeriesScores> verdicts = evaluation.verdicts();
    List<SeriesReport> series =
        dataset.statuses().stream()
            .map(
                status ->
                    status.isLive()
                        ? Maps.at(verdicts, status.id()).report().withMessage(status.message())
                        : SeriesReport.failed(status.id(), status.message()))
            .toList();
    Report.write(
        run.engine().storage(),
        run.folder(),
        run.describe(false, List.of(), scores),
        evaluation.withDetail(series),
        verdicts.values().stream()
            .flatMap(verdict -> Stream.ofNullable(verdict.last()))
            .map(last -> last.report(List.of()))
            .toList());
  }
}
