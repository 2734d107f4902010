package mom.job.internal.pipeline.results;

import java.io.Serializable;
import java.util.List;
import mom.inference.Forecast;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.inference.Smoother;
import mom.inference.Viterbi;
import mom.internal.math.Likeliest;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.job.internal.pipeline.encode.EncodingWarnings;
import mom.job.internal.report.RiskStep;
import mom.job.internal.report.SeriesRecorder;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.store.FilterState;
import mom.model.Observations;
import mom.model.RegimeModel;

/**
 * A series with those of its results that are small enough to keep. The probabilities of each row
 * are computed when they are written.
 */
public record Decoded(
    EncodedSeries encoded,
    Viterbi viterbi,
    Forecast forecast,
    List<RiskStep> risk,
    SeriesResult result)
    implements Serializable {
  /** Decodes a series. */
  static Decoded of(
      EncodedSeries encoded, RegimeModel model, ResultOptions options, RiskForecasts risks) {
    Observations observations = encoded.observations();
    Inference inference = Inference.of(model);
    Viterbi viterbi = viterbi(inference, observations, options.viterbi());
    SeriesRecorder recorder = recorder(encoded, model, 0);
    RegimeFilter filter = inference.filter();
    double logLikelihood = 0;
    for (int t = 0; t < observations.length(); t++) {
      logLikelihood += filter.update(observations, t);
      if (t >= model.conditionOn()) {
        double[] filtered = filter.probabilities();
        recorder.add(encoded.rowOf(t), filtered, filtered, viterbi.state(t));
      }
    }
    double[] now = filter.probabilities();
    int state = Likeliest.of(now);
    Forecast forecast = filter.forecast(options.horizon());
    List<RiskStep> risk = risks.of(model, filter, encoded.id());
    return new Decoded(
        encoded,
        viterbi,
        forecast,
        risk,
        new SeriesResult(
            encoded.scored(),
            logLikelihood,
            state,
            now[state],
            viterbi.logProbability(),
            viterbi.x0().isPresent() ? viterbi.x0().getAsInt() : null,
            viterbi.y0Names().map(names -> String.join(" ", names)).orElse(null),
            EncodingWarnings.outgrown(encoded.series(), model.encoding()).orElse(null),
            Double.isFinite(logLikelihood) ? null : encoded.firstImpossible(model).orElse(null),
            recorder.finish(model, forecast, risk),
            FilterState.atEnd(encoded.series(), filter),
            !risk.isEmpty()));
  }

  /** Returns the series' report with its charts, which need it smoothed. */
  SeriesReport draw(RegimeModel model, int points) {
    SeriesRecorder recorder = recorder(encoded, model, points);
    for (Smoother.Position at : Inference.of(model).smooth(encoded.observations())) {
      recorder.add(
          encoded.rowOf(at.index()), at.filtered(), at.smoothed(), viterbi.state(at.index()));
    }
    return recorder.finish(model, forecast, risk);
  }

  private static SeriesRecorder recorder(EncodedSeries encoded, RegimeModel model, int points) {
    return new SeriesRecorder(
        encoded.series(),
        encoded.observations().length() - model.conditionOn(),
        model.states(),
        points);
  }

  private static Viterbi viterbi(
      Inference inference, Observations observations, Viterbi.Variant variant) {
    try {
      return inference.viterbi(observations, variant);
    } catch (IllegalArgumentException tooManyPaths) {
      throw new SeriesProblem(
          tooManyPaths.getMessage() + "; use --viterbi joint or --condition-on");
    }
  }
}
