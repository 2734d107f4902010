package mom.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GarchTest {
  /** Returns with mean 0.001, omega 2e-6, alpha 0.1, beta 0.88 and 5 degrees of freedom. */
  static double[] simulated(int length, long seed) {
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
      variance = 2e-6 + 0.1 * error * error + 0.88 * variance;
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
