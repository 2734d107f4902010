package mom.internal.density.training;

import java.util.Arrays;
import java.util.Set;
import mom.encoding.ContinuousEncoding;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.Estimator;
import mom.internal.density.transitions.TransitionEstimator;
import mom.internal.density.transitions.TransitionKernel;
import mom.internal.em.Accelerator;
import mom.internal.em.EmSettings;
import mom.internal.em.MStep;
import mom.model.Parameter;

/** The M-step of the continuous family: that of the transitions, and that of the emissions. */
final class DensityMStep implements MStep {
  private static final long serialVersionUID = 1;

  /** A covariate changes the logarithm of the scale by no more than this over its range. */
  private static final double MOST_OVER_RANGE = 30;

  /** Nor by more than this between its mean and 0, so that the scale at 0 is a number. */
  private static final double MOST_TO_ORIGIN = 600;

  private final RegressionLayout layout;
  private final Estimator emissions;
  private final TransitionEstimator transitions;
  private final boolean fitsEmissions;

  /**
   * The bound on each slope of the scale, without which unchanged prices could shrink it for ever.
   */
  private final double[] steepest;

  DensityMStep(DensityProblem problem, EmSettings settings) {
    Estimator.Setup setup = problem.setup(settings);
    Set<Parameter> fixed = problem.fixed(settings);
    layout = setup.layout();
    emissions = problem.family().part().estimator(setup);
    transitions =
        new TransitionEstimator(
            new TransitionKernel(layout, emissions.kernel().end()), settings, fixed);
    fitsEmissions = !fixed.contains(Parameter.Q);
    ContinuousEncoding encoding = setup.shape().encoding();
    steepest =
        Arrays.stream(encoding.columnsOf(encoding.scaleCovariates()))
            .mapToDouble(
                column ->
                    setup.standard().columnUnits()[column]
                        * Math.min(
                            MOST_OVER_RANGE / problem.width(column),
                            MOST_TO_ORIGIN / Math.abs(setup.standard().columnCentres()[column])))
            .toArray();
  }

  RegressionLayout layout() {
    return layout;
  }

  Estimator emissions() {
    return emissions;
  }

  DensityEStep eStep() {
    return new DensityEStep(layout, emissions.kernel(), transitions.kernel());
  }

  @Override
  public Accelerator newAccelerator() {
    return new AndersonAccelerator(this);
  }

  @Override
  public boolean mayOvershoot() {
    return emissions.takesNewtonSteps() || transitions.takesNewtonSteps();
  }

  @Override
  public double[] maximize(double[] statistics, double[] old) {
    double[] theta = old.clone();
    transitions.maximize(statistics, old, theta);
    if (fitsEmissions) {
      emissions.maximize(statistics, theta);
      boundSlopes(theta);
    }
    return theta;
  }

  private void boundSlopes(double[] theta) {
    for (int c = 0; c < steepest.length; c++) {
      theta[layout.scaleSlope(c)] =
          Math.max(-steepest[c], Math.min(steepest[c], theta[layout.scaleSlope(c)]));
    }
  }

  /**
   * Makes a vector valid, in place.
   *
   * @param old gives the zeros of p and whatever is frozen
   */
  double[] project(double[] theta, double[] old) {
    transitions.project(theta, old);
    if (fitsEmissions) {
      emissions.project(theta);
      boundSlopes(theta);
    } else {
      int first = layout.mu(layout.states());
      System.arraycopy(old, first, theta, first, layout.transitionSlope(0, 0, 0) - first);
    }
    return theta;
  }

  @Override
  public double logPrior(double[] theta) {
    return transitions.logPrior(theta) + emissions.logPrior(theta);
  }

  @Override
  public double roundingOfLogPrior() {
    return emissions.roundingOfLogPrior();
  }
}
