package mom.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import mom.internal.density.inference.Autoregression;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.Observations;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Inference under an autoregressive hidden Markov model. */
final class ContinuousInference implements Inference {
  private final Autoregression model;
  private final ContinuousDistribution standard;

  ContinuousInference(ContinuousModel model) {
    this.model = new Autoregression(model);
    standard =
        Double.isInfinite(model.nu()) ? NormalDistribution.of(0, 1) : TDistribution.of(model.nu());
  }

  @Override
  public RegimeFilter filter() {
    return new ContinuousFilter(model);
  }

  @Override
  public Iterable<Smoother.Position> smooth(Observations observations) {
    return () -> new ContinuousSmoother(model, (Measurements) observations);
  }

  @Override
  public Viterbi viterbi(Observations observations, Viterbi.Variant variant) {
    return ContinuousViterbi.decode(model, (Measurements) observations, variant);
  }

  @Override
  public Supplier<Draw> simulate(String seriesId, long seed) {
    return new ContinuousPaths(model, seriesId, seed).series();
  }

  @Override
  public Optional<Predictive> predict(
      RegimeFilter filter, String seriesId, Observations observations, int position) {
    ContinuousFilter own = (ContinuousFilter) filter;
    double[] regressors = own.regressors();
    model.setCovariates(regressors, (Measurements) observations, position);
    return own.isScoring() && !Autoregression.hasNaN(regressors)
        ? nextStep(own, seriesId, regressors)
        : Optional.empty();
  }

  /**
   * Covariates stay at their last values. A missing lag or covariate counts as its training mean.
   */
  @Override
  public List<Predictive> risk(RegimeFilter filter, String seriesId, int horizon) {
    ContinuousFilter own = (ContinuousFilter) filter;
    double[] regressors = model.completed(own.regressors());
    List<Predictive> steps = new ArrayList<>();
    if (horizon > 0) {
      nextStep(own, seriesId, regressors).ifPresent(steps::add);
    }
    if (horizon > 1 && !steps.isEmpty()) {
      new ContinuousPaths(model, seriesId, model.model().id().hashCode())
          .forecast(own.probabilities(), regressors, horizon).stream().skip(1).forEach(steps::add);
    }
    return steps;
  }

  private Optional<Predictive> nextStep(
      ContinuousFilter filter, String seriesId, double[] regressors) {
    double scale = model.model().encoding().scaleOf(seriesId, 0);
    double[] weights = filter.forecast(1).states(1);
    double[] locations = new double[weights.length];
    double[] scales = new double[weights.length];
    Arrays.setAll(locations, x -> scale * model.mean(x, 0, regressors));
    Arrays.setAll(scales, x -> scale * model.firstScale(x));
    return Optional.<Predictive>of(
            new MixturePredictive(weights, locations, scales, model.errors(), standard))
        .filter(next -> Double.isFinite(next.volatility()));
  }
}
