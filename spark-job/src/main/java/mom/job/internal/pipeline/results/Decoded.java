package mom.job.internal.pipeline.results;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.inference.Forecast;
import mom.inference.Inference;
import mom.inference.Predictive;
import mom.inference.RegimeFilter;
import mom.inference.Smoother;
import mom.inference.Viterbi;
import mom.internal.math.Likeliest;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.engine.Shared;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.job.internal.pipeline.encode.EncodingWarnings;
import mom.job.internal.pipeline.encode.RangeCheck;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.report.RiskStep;
import mom.job.internal.report.SeriesRecorder;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.store.FilterState;
import mom.model.Observations;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * A series with those of its results that are small enough to keep. The probabilities of each row
 * are computed when they are written.
 *
 * @param state the likeliest at the last row, which has that {@code probability}
 * @param volatilities as {@link #volatility} gives them; none if the model predicts none
 * @param unchanged how many of its changes are exactly 0; null if it is no series of changes
 * @param doubts why its figures may not hold
 * @param outgrown how its values have left the range of training, if they have
 */
public record Decoded(
    EncodedSeries encoded,
    Shared<DescribedModel> described,
    double logLikelihood,
    int state,
    double probability,
    Viterbi viterbi,
    Forecast forecast,
    List<RiskStep> risk,
    double[] volatilities,
    @Nullable Long unchanged,
    List<String> doubts,
    @Nullable String outgrown,
    SeriesReport report,
    FilterState last)
    implements Serializable {

  /** Decodes a series. */
  public static Decoded of(
      Series series, Shared<DescribedModel> described, ResultOptions options, Forecasts forecasts) {
    RegimeModel model = described.get().model();
    EncodedSeries encoded = EncodedSeries.under(model, series);
    Observations observations = encoded.observations();
    Inference inference = Inference.of(model);
    Viterbi viterbi = viterbi(inference, observations, options.viterbi());
    SeriesRecorder recorder = recorder(encoded, model, 0);
    RegimeFilter filter = inference.filter();
    double logLikelihood = 0;
    double[] volatilities = new double[model.predictsVolatility() ? observations.length() : 0];
    for (int t = 0; t < observations.length(); t++) {
      if (t < volatilities.length) {
        volatilities[t] =
            inference
                .predict(filter, series.id(), observations, t)
                .map(Predictive::volatility)
                .orElse(Double.NaN);
      }
      logLikelihood += filter.update(observations, t);
      if (t >= model.conditionOn()) {
        double[] filtered = filter.probabilities();
        recorder.add(encoded.rowOf(t), filtered, filtered, viterbi.state(t));
      }
    }
    double[] now = filter.probabilities();
    int state = Likeliest.of(now);
    List<String> doubts =
        new ArrayList<>(
            inference.warnings(
                filter, observations, t -> series.describeRow(Math.max(0, encoded.rowOf(t)))));
    double[][] future =
        FutureCovariates.of(options.future(), series, model, options.horizon(), doubts::add);
    FilterState last = FilterState.atEnd(series, filter);
    Forecasts.Answer ahead = forecasts.of(model, filter, last.filter(), series.id(), future);
    Forecast forecast = ahead.forecast();
    List<RiskStep> risk = ahead.risk();
    double[] changes = EncodingWarnings.changes(series, model.encoding());
    doubts.addAll(RiskWarnings.of(model, changes, risk, options.quantiles()));
    RiskWarnings.regularGaps(series, changes, volatilities).ifPresent(doubts::add);
    List<String> missingBars = model.missingBars(observations);
    if (!missingBars.isEmpty()) {
      doubts.add(EncodingWarnings.withoutBars("it", missingBars));
    }
    RangeCheck range = new RangeCheck(model, series.id());
    range.add(series.data(), series::describeRow);
    return new Decoded(
        encoded,
        described,
        logLikelihood,
        state,
        now[state],
        viterbi,
        forecast,
        risk,
        volatilities,
        changes.length == 0
            ? null
            : Arrays.stream(changes)
                .skip(model.conditionOn())
                .filter(change -> change == 0)
                .count(),
        List.copyOf(doubts),
        range.warning().orElse(null),
        recorder.finish(model, forecast, risk),
        last);
  }

  public RegimeModel model() {
    return described.get().model();
  }

  /** Returns the standard deviation that the rows before a position predict for it, or NaN. */
  public double volatility(int position) {
    return position < volatilities.length ? volatilities[position] : Double.NaN;
  }

  /** Returns the warnings. The remedy is appended to one about the range of training. */
  public List<String> warnings(String remedy) {
    List<String> warnings = new ArrayList<>();
    if (!Double.isFinite(logLikelihood)) {
      encoded.firstImpossible(model()).ifPresent(warnings::add);
    }
    if (outgrown != null) {
      warnings.add(outgrown + remedy);
    }
    warnings.addAll(doubts);
    return warnings;
  }

  /** Returns the JSON behind the series' charts, which need it smoothed. */
  @Nullable String draw(int points) {
    RegimeModel model = model();
    SeriesRecorder recorder = recorder(encoded, model, points);
    for (Smoother.Position at : Inference.of(model).smooth(encoded.observations())) {
      recorder.addVolatility(volatility(at.index()));
      recorder.add(
          encoded.rowOf(at.index()), at.filtered(), at.smoothed(), viterbi.state(at.index()));
    }
    return recorder.finish(model, forecast, risk).detail();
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
