package mom.internal.density.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mom.internal.density.kernel.ArrayMath;
import mom.internal.density.kernel.ArrayMaths;
import mom.internal.density.kernel.DesignMatrix;
import mom.internal.density.kernel.EmissionKernel;
import mom.internal.density.kernel.Posteriors;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.kernel.RowArrays;
import mom.internal.density.kernel.ScalarMath;
import mom.internal.density.kernel.TwoGaussianStates;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoGaussianStatesTest {
  private static final int[] STARTS = {0, 1, 5, 12, 700};
  private final Random random = new Random(1);

  /** Some rows are not scored, and some lie far beyond both states. */
  private DesignMatrix data(RegressionLayout layout) {
    double[][] variables = new double[layout.variables()][22 * ArrayMath.BLOCK];
    for (int t = 0; t < STARTS[STARTS.length - 1]; t++) {
      for (int i = 0; i < variables.length && t % 17 != 3; i++) {
        variables[i][t] = i == 0 ? 1 : random.nextGaussian() * (t % 50 == 9 ? 200 : 1);
      }
    }
    return new DesignMatrix(
        variables, STARTS, 7, new double[0][], new double[0][], new double[0][], new int[0]);
  }

  private double[] parameters(RegressionLayout layout, double leaving) {
    double[] theta = random.doubles(layout.parameters(), 0.1, 0.9).toArray();
    for (int x = 0; x < 2; x++) {
      theta[layout.p(x, 1 - x)] *= leaving;
      theta[layout.p(x, x)] = 1 - theta[layout.p(x, 1 - x)];
    }
    theta[layout.mu(1)] = 1 - theta[layout.mu(0)];
    theta[layout.nu()] = Double.POSITIVE_INFINITY;
    return theta;
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1, 11, 1e-50", "2, 8, 0.01", "3, 18, 1", "3, 3, 1e-50"})
  void anyLaneGivesTheBitsOfALoneRunAndAgreesWithTheGeneralStep(
      int regressors, int count, double leaving) {
    RegressionLayout layout = new RegressionLayout(2, 1, regressors, 0, 0, 0);
    DesignMatrix data = data(layout);
    List<double[]> batch = Stream.generate(() -> parameters(layout, leaving)).limit(count).toList();
    TwoGaussianStates step = new TwoGaussianStates();
    RegressionKernel kernel = new RegressionKernel(layout);
    int size = kernel.end() + 1;
    double[][] together = step.of(layout, data, batch, size, ArrayMaths.newVector());
    for (int i = 0; i < count; i++) {
      assertThat(TwoGaussianStates.suits(layout, data, batch.get(i))).isTrue();
      assertThat(together[i])
          .isEqualTo(step.of(layout, data, batch.subList(i, i + 1), size, new ScalarMath())[0]);
      double[] general = new double[size];
      RowArrays work = new RowArrays().begin(data, new ScalarMath());
      EmissionKernel.Densities densities = kernel.densities(data, batch.get(i), work);
      densities
          .addStatistics()
          .accept(
              Posteriors.of(
                      layout, data, batch.get(i), new double[0][], densities.logs(), general, work)
                  .states(),
              general);
      for (int slot = 0; slot < general.length; slot++) {
        assertThat(together[i][slot])
            .isCloseTo(general[slot], within(1e-9 * (1 + Math.abs(general[slot]))));
      }
    }
  }
}
