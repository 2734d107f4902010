package mom.internal.density.regression;

import java.util.Optional;
import mom.internal.density.part.EmissionPart;
import mom.internal.density.part.Emissions;
import mom.internal.density.part.Estimator;
import mom.internal.density.part.Ladder;
import mom.internal.density.part.Regressors;
import mom.internal.density.part.Shape;
import mom.model.ContinuousModel;
import mom.model.Emission;

/**
 * Autoregressions with normal or t errors. Plain levels of volatility are such states, with scales
 * in fixed ratios.
 */
public final class RegressionPart implements EmissionPart {
  @Override
  public Emissions emissions(ContinuousModel model, Regressors regressors) {
    return new Autoregression(model, regressors);
  }

  @Override
  public Estimator estimator(Estimator.Setup setup) {
    return new RegressionEstimator(setup, ladder(setup.shape()).orElse(new Ladder(0, 0)));
  }

  @Override
  public Optional<Ladder> ladder(Shape shape) {
    return shape.emission() == Emission.VOLATILITY ? Optional.of(Ladder.PLAIN) : Optional.empty();
  }
}
