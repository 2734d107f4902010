package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mom.evaluation.Schedule;
import mom.evaluation.ScoreAccumulator;
import mom.evaluation.Scores;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.dataset.Tally;
import mom.job.internal.distributed.FinishedModels;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Digest;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.engine.Shared;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.ModelSource;
import mom.job.internal.pipeline.fit.Starts;
import mom.job.internal.pipeline.results.Regimes;
import mom.job.internal.pipeline.results.Summaries;
import mom.job.internal.report.Latest;
import mom.job.internal.report.ReportDigest;
import mom.job.internal.report.Reported;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import org.jspecify.annotations.Nullable;

/** Walks every model forward, and scores its series. */
public final class Evaluation {
  /**
   * What {@code evaluate} says of one series.
   *
   * @param predicted null if it failed
   */
  public record Result(
      SeriesStatus status, @Nullable PredictedSeries predicted, SeriesReport report)
      implements Serializable {
    public Reported reported() {
      return predicted == null
          ? Reported.failed(report)
          : new Reported(
              report,
              predicted.last().report(List.of()),
              points -> predicted.report(points).detail());
    }
  }

  /** What the driver learns of all series. */
  public static final class Totals implements Digest<Result, Totals> {
    private static final long serialVersionUID = 1;
    public final Tally tally = new Tally();
    public final ReportDigest report = new ReportDigest();
    private int states;
    private boolean converged = true;

    @Override
    public void add(Result result) {
      tally.add(result.status());
      report.add(result.reported());
      if (result.predicted() != null) {
        states = Math.max(states, result.predicted().mostStates());
        converged &= result.predicted().converged();
      }
    }

    @Override
    public void merge(Totals later) {
      tally.merge(later.tally);
      report.merge(later.report);
      states = Math.max(states, later.states);
      converged &= later.converged;
    }

    /** Whether every fit did, where that was asked for. */
    public boolean converged() {
      return converged;
    }
  }

  private Evaluation() {}

  /**
   * Returns the results in the order of their ids.
   *
   * @param asked empty for the default baselines
   * @param levels of any quantiles besides the usual ones
   */
  public static Data<Result> results(
      SurveyedSeries input,
      FitOptions options,
      Starts starts,
      Schedule schedule,
      List<BaselineKind> asked,
      List<Double> levels,
      Planner planner) {
    Refits refits =
        new Refits(options, starts, schedule, BaselineChoice.of(input, options, starts, asked));
    ModelSource<Folds> models =
        ModelSource.trained(
            input,
            refits::inTask,
            pools -> refits.reduced(pools, planner),
            planner,
            options.stepCost());
    return input
        .series()
        .mapPartitions(
            (partition, series) ->
                models.finished().during(series, (one, log) -> of(one, models, levels, log)));
  }

  private static Result of(
      Series series,
      ModelSource<Folds> models,
      List<Double> levels,
      FinishedModels.Log checkpoints) {
    SeriesStatus status = models.assignment().status(series);
    Shared<Folds> folds = models.modelOf(status, series, checkpoints);
    PredictedSeries predicted =
        folds == null
            ? null
            : status.attempt(() -> PredictedSeries.of(series, folds.get(), levels));
    if (predicted == null) {
      return new Result(status, null, SeriesReport.failed(series.id(), status.message()));
    }
    predicted.warnings().forEach(status::warn);
    return new Result(status, predicted, predicted.report(0).withMessage(status.message()));
  }

  /** Returns the scores over all series. One task adds them in order, so that no bit can vary. */
  public static Scores scores(Data<Result> results) {
    record Sums(String id, ScoreAccumulator sums) implements Serializable {}
    return results
        .flatMap(
            one ->
                Stream.ofNullable(one.predicted())
                    .map(predicted -> new Sums(one.status().id(), predicted.sums()))
                    .toList())
        .groupBy(Sums::id, 1, id -> 0)
        .<Scores>mapPartitions(
            (partition, series) ->
                List.of(
                        ScoreAccumulator.total(
                            new FlatIterator<List<Sums>, ScoreAccumulator>(
                                series, one -> List.of(one.get(0).sums()).iterator())))
                    .iterator())
        .collect("adding up the scores")
        .get(0);
  }

  /** Returns the run's tables. In {@code regimes}, each row is as it was known at its time. */
  public static List<Table<Result>> tables(Totals totals, Scores scores, Regimes regimes) {
    Cells cells = Cells.of(totals.tally);
    int states = regimes == Regimes.ALL ? totals.states : 0;
    boolean risk = !scores.backTests().isEmpty();
    List<Table<Result>> tables = new ArrayList<>();
    tables.add(ScoreTables.table(scores).from(Result::predicted));
    tables.add(
        Summaries.columns(cells)
            .add(Table.Type.INTEGER, "fits")
            .table("summary", Evaluation::addSummary));
    if (regimes != Regimes.NONE) {
      tables.add(
          new Table<PredictedSeries>(
                  "regimes",
                  PredictedRows.columns(cells, states, scores.backTests()),
                  one -> one.regimeRows(cells, states, risk))
              .from(Result::predicted));
    }
    return tables;
  }

  private static void addSummary(Table.Rows rows, Result result) {
    PredictedSeries predicted = result.predicted();
    Latest latest = result.report().latest();
    if (predicted == null || latest == null) {
      Summaries.add(rows, result.status(), 0, null);
    } else {
      Scores scores = predicted.sums().scores();
      Summaries.add(
          rows,
          result.status(),
          scores.observations(),
          scores.means()[0] * scores.observations(),
          latest.state(),
          latest.probability(),
          predicted.folds().size());
    }
  }
}
