package mom.internal.density.training;

import mom.internal.density.kernel.ArrayMath;
import mom.internal.density.kernel.ArrayMaths;
import mom.internal.density.kernel.DesignMatrix;
import mom.internal.density.kernel.EmissionKernel;
import mom.internal.density.kernel.Posteriors;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.kernel.RowArrays;
import mom.internal.density.transitions.TransitionKernel;
import mom.internal.em.EStep;
import mom.internal.em.Shard;

/**
 * The E-step of the continuous family: the parts' densities and transitions, then forward-backward,
 * and then the parts' sums.
 */
record DensityEStep(RegressionLayout layout, EmissionKernel emissions, TransitionKernel transitions)
    implements EStep {
  private static final ThreadLocal<RowArrays> OF_THREAD = ThreadLocal.withInitial(RowArrays::new);

  /** Returns the number of statistics. */
  int size() {
    return transitions.end() + 1;
  }

  @Override
  public double[][] statistics(Shard shard, double[][] parameters) {
    ArrayMath math =
        ArrayMaths.forWork(
            shard.steps() * parameters.length * layout.states() * layout.variables());
    DesignMatrix data = (DesignMatrix) shard;
    double[][] statistics = new double[parameters.length][];
    if (layout.transitionCovariates() == 0 && data.known().length == 0) {
      emissions.takeShortcut(data, parameters, statistics, math);
    }
    for (int i = 0; i < parameters.length; i++) {
      if (statistics[i] == null || !Double.isFinite(statistics[i][size() - 1])) {
        statistics[i] = statistics(data, parameters[i], OF_THREAD.get().begin(data, math));
      }
    }
    return statistics;
  }

  private double[] statistics(DesignMatrix data, double[] theta, RowArrays work) {
    double[] statistics = new double[size()];
    EmissionKernel.Densities densities = emissions.densities(data, theta, work);
    double[][] varying = transitions.byRow(data, theta, work);
    Posteriors posteriors =
        Posteriors.of(layout, data, theta, varying, densities.logs(), statistics, work);
    densities.addStatistics().accept(posteriors.states(), statistics);
    transitions.addStatistics(data, varying, posteriors.transitions(), statistics, work);
    return statistics;
  }
}
