package mom.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mom.evaluation.GarchSearch.Variant;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GarchTest {
  /** Returns with mean 0.001, omega 2e-6, alpha 0.1, beta 0.88 and 5 degrees of freedom. */
  static double[] simulated(int length, long seed) {
    return simulated(length, seed, 0.1, 0.1);
  }

  /** As above, with one alpha after a rise and another after a fall. */
  private static double[] simulated(int length, long seed, double up, double down) {
    Random random = new Random(seed);
    double[] returns = new double[length];
    double variance = 1e-4;
    for (int t = 0; t < length; t++) {
      double chiSquared = 0;
      for (int i = 0; i < 5; i++) {
        chiSquared += Math.pow(random.nextGaussian(), 2);
      }
      double error = random.nextGaussian() * Math.sqrt(variance * 3 / chiSquared);
      returns[t] = 0.001 + error;
      variance = 2e-6 + (error > 0 ? up : down) * error * error + 0.88 * variance;
    }
    return returns;
  }

  @Test
  void recoversTheParametersOfSimulatedReturns() {
    Garch garch = Garch.fit(simulated(20_000, 1)).orElseThrow();
    assertThat(garch.mean()).isCloseTo(0.001, within(1.5e-4));
    assertThat(garch.omega()).isCloseTo(2e-6, withinPercentage(25));
    assertThat(garch.alpha()).isCloseTo(0.1, within(0.015));
    assertThat(garch.beta()).isCloseTo(0.88, within(0.015));
    assertThat(garch.nu()).isCloseTo(5, within(0.5));
  }

  /** The figures are those of Python's arch 9.0.0, given the same first variance. */
  @Test
  void agreesWithArch() {
    Garch garch = Garch.fit(simulated(1000, 2)).orElseThrow();
    assertThat(garch.logLikelihood()).isCloseTo(3253.760, within(0.005));
    assertThat(new double[] {garch.alpha(), garch.beta(), garch.nu() / 10})
        .containsExactly(new double[] {0.1338, 0.8662, 0.5658}, within(0.002));
  }

  /** Likewise, for its model with {@code o=1} and symmetric errors. */
  @Test
  void gjrAgreesWithArch() {
    Garch gjr =
        Garch.fit(Variant.SYMMETRIC_GJR, simulated(1000, 2, 0.03, 0.15), new double[1000])
            .orElseThrow();
    assertThat(gjr.logLikelihood()).isCloseTo(3345.930, within(0.005));
    assertThat(new double[] {gjr.alpha(), gjr.gamma(), gjr.beta(), gjr.nu() / 10})
        .containsExactly(new double[] {0.0453, 0.1550, 0.8696, 0.5675}, within(0.002));
  }

  @Test
  void recoversTheSkewAndTheWeightOfTheRange() {
    Random random = new Random(9);
    TDistribution t = TDistribution.of(8);
    double[] returns = new double[6000];
    double[] ranges = new double[returns.length];
    double variance = 1e-4;
    for (int i = 0; i < returns.length; i++) {
      // With a skew of -0.2, these errors have a standard deviation of 1.169.
      double error =
          t.inverseSurvivalProbability(random.nextDouble() / 2)
              * (random.nextDouble() < 0.4 ? 0.8 : -1.2);
      returns[i] = Math.sqrt(variance) * error / 1.169;
      ranges[i] = Math.sqrt(variance) * (0.5 + 2 * random.nextDouble());
      variance = 4e-6 + 0.06 * ranges[i] * ranges[i] + 0.8 * variance;
    }
    Garch fitted = Garch.fitRangeGjr(returns, ranges).orElseThrow();
    assertThat(fitted.skew()).isCloseTo(-0.2, within(0.04));
    assertThat(fitted.delta()).isCloseTo(0.06, within(0.015));
    assertThat(fitted.beta()).isCloseTo(0.8, within(0.06));
    assertThat(fitted.alpha() + fitted.gamma() / 2).isLessThan(0.02);
  }

  @Test
  void withoutRangesRangeGjrIsGjr() {
    double[] returns = simulated(300, 10);
    double[] none = new double[300];
    Arrays.fill(none, Double.NaN);
    assertThat(Garch.fitRangeGjr(returns, none).orElseThrow().volatilities(returns, none))
        .isEqualTo(Garch.fitGjr(returns).orElseThrow().volatilities(returns));
  }

  @Test
  void aMissingReturnIsNotScoredAndCountsAsItsExpectedSquare() {
    double[] returns = simulated(500, 3);
    Arrays.fill(returns, 100, 110, Double.NaN);
    Garch garch = Garch.fit(returns).orElseThrow();
    double[] volatilities = garch.volatilities(returns);
    TDistribution standard = TDistribution.of(garch.nu());
    double sum = 0;
    for (int t = 0; t < returns.length; t++) {
      double error = returns[t] - garch.mean();
      double variance = volatilities[t] * volatilities[t];
      double square = Double.isNaN(error) ? variance : error * error;
      if (t + 1 < returns.length) {
        assertThat(Math.pow(volatilities[t + 1], 2))
            .isCloseTo(
                garch.omega() + garch.alpha() * square + garch.beta() * variance,
                withinPercentage(1e-9));
      }
      double scale = Math.sqrt(variance * (garch.nu() - 2) / garch.nu());
      sum += Double.isNaN(error) ? 0 : standard.logDensity(error / scale) - Math.log(scale);
    }
    assertThat(garch.logLikelihood()).isCloseTo(sum, within(1e-8));
  }

  @Test
  void theMovingAverageFitsOnlyItsMeanAndTails() {
    double[] returns = simulated(5000, 4);
    Garch ewma = Garch.fitEwma(returns).orElseThrow();
    assertThat(new double[] {ewma.omega(), ewma.alpha(), ewma.beta()})
        .containsExactly(new double[] {0, 0.06, 0.94}, within(1e-15));
    assertThat(ewma.mean()).isCloseTo(0.001, within(3e-4));
    assertThat(ewma.nu()).isBetween(4.0, 7.0);
    assertThat(ewma.logLikelihood()).isLessThan(Garch.fit(returns).orElseThrow().logLikelihood());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e-9, 1e12, 1e200})
  void theUnitDoesNotMatter(double unit) {
    double[] returns = simulated(500, 5);
    Garch plain = Garch.fit(returns).orElseThrow();
    Garch scaled = Garch.fit(Arrays.stream(returns).map(one -> one * unit).toArray()).orElseThrow();
    assertThat(scaled.logLikelihood() + 500 * Math.log(unit))
        .isCloseTo(plain.logLikelihood(), within(1e-3));
    assertThat(scaled.beta()).isCloseTo(plain.beta(), within(1e-3));
  }

  @Test
  void runsOfZerosDoNotCollapseTheVolatility() {
    double[] returns = simulated(3000, 6);
    Arrays.fill(returns, 500, 3000, 0);
    for (Garch garch :
        List.of(Garch.fit(returns).orElseThrow(), Garch.fitEwma(returns).orElseThrow())) {
      assertThat(garch.logLikelihood()).isFinite();
      assertThat(Arrays.stream(garch.volatilities(returns)).min().orElseThrow())
          .isGreaterThan(3e-4);
    }
  }

  @Test
  void wildValuesGiveFiniteFigures() {
    double[] odd = {0, 1, -1, 1e-9, 1e12, -1e100, Double.NaN};
    Random random = new Random(7);
    for (int trial = 0; trial < 40; trial++) {
      double[] returns = simulated(40 + random.nextInt(60), trial);
      for (int i = random.nextInt(60); i >= 0; i--) {
        returns[random.nextInt(returns.length)] = odd[random.nextInt(1 + trial % odd.length)];
      }
      for (Garch garch :
          List.of(Garch.fit(returns).orElseThrow(), Garch.fitEwma(returns).orElseThrow())) {
        assertThat(garch.logLikelihood()).isFinite();
        assertThat(Arrays.stream(garch.volatilities(returns)))
            .allMatch(one -> one > 0 && Double.isFinite(one));
      }
    }
  }

  @Test
  void tooFewOrEqualReturnsGiveNoFit() {
    assertThat(Garch.fit(simulated(19, 8))).isEmpty();
    assertThat(Garch.fit(simulated(20, 8))).isPresent();
    assertThat(Garch.fitEwma(new double[100])).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> Garch.fit(Double.POSITIVE_INFINITY));
  }
}
