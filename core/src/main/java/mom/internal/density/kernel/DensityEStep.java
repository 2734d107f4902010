package mom.internal.density.kernel;

import java.util.ArrayList;
import java.util.List;
import mom.internal.em.EStep;
import mom.internal.em.Shard;

/** The E-step of the continuous family, on the calling thread's workspace. */
public record DensityEStep(RegressionLayout layout) implements EStep {
  private static final ThreadLocal<RegressionStatistics> OF_THREAD =
      ThreadLocal.withInitial(RegressionStatistics::new);
  private static final ThreadLocal<TwoGaussianStates> GAUSSIAN_OF_THREAD =
      ThreadLocal.withInitial(TwoGaussianStates::new);

  @Override
  public double[][] statistics(Shard shard, double[][] parameters) {
    ArrayMath math =
        ArrayMaths.forWork(
            shard.steps() * parameters.length * layout.states() * layout.variables());
    DesignMatrix data = (DesignMatrix) shard;
    List<double[]> suited = new ArrayList<>();
    int[] places = new int[parameters.length];
    for (int i = 0; i < parameters.length; i++) {
      if (TwoGaussianStates.suits(layout, data, parameters[i])) {
        places[suited.size()] = i;
        suited.add(parameters[i]);
      }
    }
    double[][] statistics = new double[parameters.length][];
    double[][] ofSuited = GAUSSIAN_OF_THREAD.get().of(layout, data, suited, math);
    for (int i = 0; i < ofSuited.length; i++) {
      statistics[places[i]] = ofSuited[i];
    }
    for (int i = 0; i < parameters.length; i++) {
      if (statistics[i] == null || !Double.isFinite(statistics[i][layout.logLikelihood()])) {
        statistics[i] = OF_THREAD.get().of(layout, data, parameters[i], math);
      }
    }
    return statistics;
  }
}
