package mom.evaluation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import mom.encoding.SeriesData;
import mom.model.RegimeModel;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** Predicts with GARCH, and scores as a model does: by density, or on that model's bins. */
final class GarchPredictor implements Predictor {
  private final double[] returns;
  private final double[] volatilities;
  private final int rowOfFirst;
  private final double mean;
  private final TDistribution standard;
  private final double[] standardQuantiles;

  /** The scale of a t distribution whose standard deviation is 1. */
  private final double unitScale;

  /** Null for a continuous model. */
  private final @Nullable BinProbabilities bins;

  private GarchPredictor(
      Garch garch, double[] returns, double[] training, RegimeModel model, String seriesId) {
    this.returns = returns;
    rowOfFirst = model.encoding().firstRow();
    volatilities = garch.volatilities(returns);
    bins =
        ModelPredictor.isContinuous(model)
            ? null
            : new BinProbabilities(model.outcomes(seriesId), training, volatilities[0]);
    mean = garch.mean();
    standard = TDistribution.of(garch.nu());
    standardQuantiles = Step.quantiles(standard::inverseCumulativeProbability);
    unitScale = Math.sqrt((garch.nu() - 2) / garch.nu());
  }

  /** Fits the first {@code known} of a period's rows. */
  static Predictor of(
      Function<double[], Optional<Garch>> fitter, RegimeModel model, SeriesData rows, int known) {
    int first = model.encoding().firstRow();
    double[] returns = rows.transformed(0, model.encoding().types().get(0), first);
    double[] training = Arrays.copyOf(returns, Math.max(0, known - first));
    return fitter
        .apply(training)
        .<Predictor>map(garch -> new GarchPredictor(garch, returns, training, model, rows.id()))
        .orElse(NONE);
  }

  @Override
  public Step next(int row) {
    double volatility = volatilities[row - rowOfFirst];
    double scale = unitScale * volatility;
    double[] quantiles = new double[standardQuantiles.length];
    Arrays.setAll(quantiles, i -> mean + scale * standardQuantiles[i]);
    return new Step(logScore(returns[row - rowOfFirst], scale), volatility, quantiles);
  }

  private double logScore(double value, double scale) {
    if (Double.isNaN(value)) {
      return Double.NaN;
    }
    return bins == null
        ? standard.logDensity((value - mean) / scale) - Math.log(scale)
        : bins.log(value, standard, mean, scale);
  }
}
