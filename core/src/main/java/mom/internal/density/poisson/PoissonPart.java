package mom.internal.density.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.internal.density.part.EmissionPart;
import mom.internal.density.part.Emissions;
import mom.internal.density.part.Estimator;
import mom.internal.density.part.Regressors;
import mom.internal.density.part.Shape;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.Term;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Poisson counts. A state's regression gives the logarithm of their mean, and a lag enters as ln(1
 * + y).
 */
public final class PoissonPart implements EmissionPart {
  /** Beyond this a double no longer holds every whole number. */
  private static final double GREATEST = 0x1p53;

  static boolean isCount(double value) {
    return value >= 0 && value <= GREATEST && value == Math.rint(value);
  }

  @Override
  public Emissions emissions(ContinuousModel model, Regressors regressors) {
    return new PoissonEmissions(model.states(), regressors);
  }

  @Override
  public Estimator estimator(Estimator.Setup setup) {
    return new PoissonEstimator(setup);
  }

  @Override
  public Optional<String> refusal(Shape shape) {
    ContinuousEncoding encoding = shape.encoding();
    if (!encoding.values().equals(List.of(EncodingType.LEVEL))) {
      return Optional.of(
          "a Poisson model takes one column of counts as they stand, and so no other encoding than level");
    } else if (!encoding.scaleCovariates().isEmpty()
        || !encoding.seriesScales().isEmpty()
        || shape.shared().contains(Term.SCALE)) {
      return Optional.of(
          "a Poisson model has no scale, so none can be shared, follow a covariate or be set for each series");
    }
    return Optional.empty();
  }

  @Override
  public Optional<String> refusal(double value) {
    return isCount(value)
        ? Optional.empty()
        : Optional.of("is not a count, which is a whole number from 0 up");
  }

  @Override
  public double asLag(double value) {
    return isCount(value) ? Math.log1p(value) : Double.NaN;
  }

  /** Returns the counts, and ln y!. */
  @Override
  public double[][] derive(Shape shape, Measurements data) {
    double[][] derived = new double[2][data.length()];
    Arrays.setAll(derived[0], t -> data.get(0, t));
    Arrays.setAll(derived[1], t -> LogGamma.value(data.get(0, t) + 1));
    return derived;
  }
}
