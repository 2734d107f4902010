package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.pipeline.states.Described;
import mom.job.internal.report.Scores;
import mom.job.internal.report.SeriesRecorder;
import mom.job.internal.report.SeriesReport;
import org.jspecify.annotations.Nullable;

/**
 * What the driver learns of one series' evaluation.
 *
 * @param states the most that any of its models had
 * @param last its model's last fit; null in all but one series of a pool
 */
public record SeriesScores(
    ScoreAccumulator tally,
    int fits,
    int states,
    List<String> warnings,
    SeriesReport report,
    @Nullable Described last)
    implements Serializable {

  /**
   * Scores a series.
   *
   * @param points of detail for the report
   * @param speaksForModel whether it is the one series that brings the model to the driver
   */
  static SeriesScores of(Series series, Refits.Folds walked, int points, boolean speaksForModel) {
    List<Fold> folds = walked.all();
    if (walked.failure() != null) {
      throw new SeriesProblem(walked.failure());
    }
    ScoreAccumulator tally = ScoreAccumulator.ofOneSeries();
    List<Prediction> unscored = new ArrayList<>();
    int rows = 0;
    for (Prediction one : Prediction.of(series, folds)) {
      rows++;
      if (one.symbol() != null) {
        tally.add(series.times()[one.row()], one.logScores());
      } else if (one.logScores()[0] == Double.NEGATIVE_INFINITY) {
        unscored.add(one);
      }
    }
    if (tally.observations() == 0) {
      throw new SeriesProblem(
          "too short: its %d row(s) end at %s, which leaves nothing to score after the first fit; lower --train"
              .formatted(series.length(), series.describeRow(series.length() - 1)));
    }
    int states =
        folds.stream().mapToInt(fold -> fold.fitted().model().states()).max().orElseThrow();
    Described last = folds.get(folds.size() - 1).fitted();
    return new SeriesScores(
        tally,
        folds.size(),
        states,
        unscored.stream()
            .limit(1)
            .map(
                first ->
                    "%d row(s) of categories that no earlier row had are left out of the scores, first at %s"
                        .formatted(unscored.size(), series.describeRow(first.row())))
            .toList(),
        record(series, folds, new SeriesRecorder(series, rows, states, points))
            .finish(last.model(), null)
            .withScores(tally.scores()),
        speaksForModel ? last : null);
  }

  private static SeriesRecorder record(Series series, List<Fold> folds, SeriesRecorder recorder) {
    double[] none = new double[Scores.METHODS.size()];
    Arrays.fill(none, Double.NaN);
    for (Prediction one : Prediction.of(series, folds)) {
      recorder.addCausal(one.row(), one.filtered(), one.symbol() == null ? none : one.logScores());
    }
    return recorder;
  }
}
