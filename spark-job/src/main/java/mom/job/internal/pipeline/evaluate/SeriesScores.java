package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.evaluation.Prediction;
import mom.evaluation.ScoreAccumulator;
import mom.evaluation.Scores;
import mom.evaluation.WalkForward;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.report.SeriesRecorder;
import mom.job.internal.report.SeriesReport;
import org.jspecify.annotations.Nullable;

/**
 * What the driver learns of one series' evaluation.
 *
 * @param states the most that any of its models had
 * @param converged whether every one of its fits did, where that was asked for
 * @param last its model's last fit; null in all but one series of a pool
 */
public record SeriesScores(
    ScoreAccumulator sums,
    int fits,
    int states,
    boolean converged,
    List<String> warnings,
    SeriesReport report,
    @Nullable DescribedModel last)
    implements Serializable {
  /**
   * Scores a series.
   *
   * @param points of detail for the report
   * @param carriesModel whether it is the one series that brings the model to the driver
   */
  static SeriesScores of(Series series, Refits.Folds folds, int points, boolean carriesModel) {
    if (folds.failure != null) {
      throw new SeriesProblem(folds.failure);
    }
    ScoreAccumulator sums = new ScoreAccumulator(Refits.METHODS);
    Iterable<Prediction> predictions =
        new WalkForward(series.data(), series.times()).predictions(folds.all);
    List<Integer> unknown = new ArrayList<>();
    int rows = 0;
    for (Prediction one : predictions) {
      rows++;
      sums.add(series.times()[one.row()], one);
      if (!one.scored() && one.logScores()[0] == Double.NEGATIVE_INFINITY) {
        unknown.add(one.row());
      }
    }
    Scores scores = sums.scores();
    DescribedModel last = folds.last;
    if (scores.observations() == 0 || last == null) {
      throw new SeriesProblem(
          "too short: its %d row(s) end at %s, which leaves nothing to score after the first fit; lower --train"
              .formatted(series.length(), series.describeRow(series.length() - 1)));
    }
    List<String> warnings = new ArrayList<>(folds.warningsOf(series.id()));
    if (!unknown.isEmpty()) {
      warnings.add(
          "%d row(s) of categories that no earlier row had are left out of the scores, first at %s"
              .formatted(unknown.size(), series.describeRow(unknown.get(0))));
    }
    int states = folds.all.stream().mapToInt(fold -> fold.model().states()).max().orElseThrow();
    SeriesRecorder recorder = new SeriesRecorder(series, rows, states, points);
    double[] none = new double[scores.methods().size()];
    Arrays.fill(none, Double.NaN);
    predictions.forEach(
        one ->
            recorder.addCausal(one.row(), one.filtered(), one.scored() ? one.logScores() : none));
    return new SeriesScores(
        sums,
        folds.all.size(),
        states,
        folds.converged,
        warnings,
        recorder.finish(last.model(), null).withScores(scores),
        carriesModel ? last : null);
  }
}
