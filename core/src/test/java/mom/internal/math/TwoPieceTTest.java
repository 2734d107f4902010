package mom.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoPieceTTest {
  @ParameterizedTest
  @CsvSource({"5, 0", "4, -0.3", "30, 0.6"})
  void agreesWithTheIntegralsOfItsDensity(double nu, double skew) {
    TwoPieceT law = new TwoPieceT(nu, skew);
    TDistribution t = TDistribution.of(nu);
    DoubleUnaryOperator density = x -> t.density(x / (x > 0 ? 1 + skew : 1 - skew));
    double mean = integral(x -> x * density.applyAsDouble(x), 1e6);
    assertThat(law.mean()).isCloseTo(mean, within(1e-6));
    assertThat(law.variance())
        .isCloseTo(
            integral(x -> x * x * density.applyAsDouble(x), 1e6) - mean * mean, within(1e-6));
    for (double x : new double[] {-3, -0.2, 0, 0.1, 2.5}) {
      double below = integral(density, x);
      assertThat(Math.exp(law.logDensity(x))).isCloseTo(density.applyAsDouble(x), within(1e-12));
      assertThat(law.below(x)).isCloseTo(below, within(1e-6));
      assertThat(law.between(x, 4)).isCloseTo(integral(density, 4) - below, within(1e-6));
      assertThat(law.quantile(below)).isCloseTo(x, within(1e-3));
      assertThat(law.partialMean(x))
          .isCloseTo(integral(y -> y * density.applyAsDouble(y), x), within(1e-6));
    }
  }

  /** The midpoint rule from minus infinity, on a grid that widens in the tails. */
  private static double integral(DoubleUnaryOperator f, double to) {
    double from = -14;
    double step = (Math.log(to + Math.hypot(to, 1)) - from) / 40_000;
    double sum = 0;
    for (int i = 0; i < 40_000; i++) {
      double u = from + (i + 0.5) * step;
      sum += f.applyAsDouble(Math.sinh(u)) * Math.cosh(u) * step;
    }
    return sum;
  }
}
