package mom.internal.density.kernel;

import mom.internal.em.EStep;
import mom.internal.em.Shard;

/** The E-step of the continuous family, on the calling thread's workspace. */
public record DensityEStep(RegressionLayout layout) implements EStep {
  private static final ThreadLocal<RegressionStatistics> OF_THREAD =
      ThreadLocal.withInitial(RegressionStatistics::new);

  @Override
  public double[][] statistics(Shard shard, double[][] parameters) {
    ArrayMath math =
        ArrayMaths.forWork(
            shard.steps() * parameters.length * layout.states() * layout.variables());
    RegressionStatistics worker = OF_THREAD.get();
    double[][] statistics = new double[parameters.length][];
    for (int i = 0; i < parameters.length; i++) {
      statistics[i] = worker.of(layout, (DesignMatrix) shard, parameters[i], math);
    }
    return statistics;
  }
}
