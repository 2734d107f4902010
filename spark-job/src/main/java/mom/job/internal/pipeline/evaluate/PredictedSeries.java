package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mom.evaluation.Fold;
import mom.evaluation.Garch;
import mom.evaluation.Prediction;
import mom.evaluation.ScoreAccumulator;
import mom.evaluation.Scores;
import mom.evaluation.WalkForward;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.job.internal.pipeline.encode.EncodingWarnings;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.report.SeriesRecorder;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.tables.Cells;
import org.jspecify.annotations.Nullable;

/**
 * One series after its walk forward.
 *
 * @param folds the rows of each period
 * @param last its model's last fit
 */
record PredictedSeries(
    Series series,
    List<PredictedRows> folds,
    ScoreAccumulator sums,
    boolean converged,
    List<String> warnings,
    DescribedModel last)
    implements Serializable {
  /** Rows that are left out of the scores for one reason. */
  private static final class LeftOut {
    private int count;
    private int first;

    void add(int row) {
      first = count++ == 0 ? row : first;
    }

    Optional<String> warning(Series series, String which) {
      return count == 0
          ? Optional.empty()
          : Optional.of(
              "%d row(s) %s are left out of the scores, first at %s"
                  .formatted(count, which, series.describeRow(first)));
    }
  }

  /**
   * Predicts and scores every row after the first fit.
   *
   * @throws SeriesProblem if a refit failed, a value cannot be encoded, or nothing is scored
   */
  static PredictedSeries of(Series series, Folds refits, List<Double> levels) {
    DescribedModel last = refits.last;
    if (refits.failure != null) {
      throw new SeriesProblem(refits.failure);
    } else if (last == null) {
      throw tooShort(series);
    }
    // Encoding checks the rows of the last period, which no fit has seen.
    EncodedSeries unused = EncodedSeries.under(last.model(), series);
    WalkForward walk = new WalkForward(series.data(), series.times());
    List<Fold> fitted = refits.all.stream().map(fold -> fold.withLevels(levels)).toList();
    ScoreAccumulator sums = new ScoreAccumulator(fitted.get(0));
    List<PredictedRows> folds = new ArrayList<>();
    LeftOut unknown = new LeftOut();
    LeftOut unpredicted = new LeftOut();
    for (Fold fold : fitted) {
      PredictedRows rows = new PredictedRows(fold, series.times());
      for (Prediction one : walk.predictions(List.of(fold))) {
        rows.add(one);
        sums.add(series.times()[one.row()], one);
        if (one.observed() && !one.scored()) {
          unpredicted.add(one.row());
        } else if (!one.observed() && one.logScores()[0] == Double.NEGATIVE_INFINITY) {
          unknown.add(one.row());
        }
      }
      folds.add(rows);
    }
    Scores scores = sums.scores();
    if (scores.observations() == 0 && scores.unchanged() > 0) {
      throw new SeriesProblem(
          "its price never changed after the first fit, so there is nothing to score");
    } else if (scores.observations() == 0) {
      throw unpredicted.count == 0
          ? tooShort(series)
          : new SeriesProblem(
              "no row was predicted by every baseline: garch and its variants need %d earlier changes that vary and are not 0, and ar needs the one before; see --train, --window and --baselines"
                  .formatted(Garch.MIN_RETURNS));
    }
    List<String> warnings =
        new ArrayList<>(
            refits.warningsOf(
                series.id(),
                EncodingWarnings.withoutCovariates(
                    series, last.model().encoding(), last.model().conditionOn())));
    unknown.warning(series, "of categories that no earlier row had").ifPresent(warnings::add);
    unpredicted
        .warning(series, "that a baseline had too little past to predict")
        .ifPresent(warnings::add);
    return new PredictedSeries(series, folds, sums, refits.converged, warnings, last);
  }

  private static SeriesProblem tooShort(Series series) {
    return new SeriesProblem(
        "too short: its %d row(s) end at %s, which leaves nothing to score after the first fit; lower --train"
            .formatted(series.length(), series.describeRow(series.length() - 1)));
  }

  int mostStates() {
    return folds.stream().mapToInt(PredictedRows::states).max().orElseThrow();
  }

  /** Records the series for the report, with so many points of detail. */
  SeriesReport report(int points) {
    int rows = folds.stream().mapToInt(PredictedRows::size).sum();
    SeriesRecorder recorder = new SeriesRecorder(series, rows, mostStates(), points);
    folds.forEach(fold -> fold.addTo(recorder));
    return recorder.finish(last.model(), null, List.of()).withScores(sums.scores());
  }

  Iterable<@Nullable Object[]> regimeRows(Cells cells, int mostStates, boolean risk) {
    return () ->
        new FlatIterator<PredictedRows, @Nullable Object[]>(
            folds.iterator(), fold -> fold.rows(series, cells, mostStates, risk));
  }
}
