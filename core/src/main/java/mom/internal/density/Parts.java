package mom.internal.density;

import mom.internal.density.part.EmissionPart;
import mom.internal.density.part.Shape;
import mom.internal.density.poisson.PoissonPart;
import mom.internal.density.regression.RegressionPart;
import mom.internal.density.volatility.VolatilityPart;

/** The one place that says which part serves which kind of observations. */
public final class Parts {
  private Parts() {}

  public static EmissionPart of(Shape shape) {
    return switch (shape.emission()) {
      case GAUSSIAN, STUDENT_T -> new RegressionPart();
      case VOLATILITY -> shape.scaleTerms() == null ? new RegressionPart() : new VolatilityPart();
      case POISSON -> new PoissonPart();
    };
  }
}
