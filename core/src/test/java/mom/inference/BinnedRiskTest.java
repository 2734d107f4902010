package mom.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.Quantiles;
import mom.model.Alphabet;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelBuilder;
import mom.model.ModelJson;
import mom.model.Sequence;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BinnedRiskTest {
  /** The changes are uniform from -1 to 0 or from 0 to 2. State 1 always rises. */
  private static Model model(EncodingType type) {
    Bins bins =
        Bins.of(0)
            .withQuantiles(
                Map.of(
                    0, new Quantiles(new double[] {0, 1}, new double[] {-1, -1e-12}),
                    1, new Quantiles(new double[] {0, 1}, new double[] {0, 2})));
    Encoding encoding = Encoding.of(new ColumnEncoding.Binned(type, bins));
    return Model.builder(Alphabet.of(encoding), new double[][] {{0.8, 0.2}, {0, 1}})
        .encoding(encoding)
        .independent(true)
        .backoff(0, new double[] {0.5, 0.5})
        .backoff(1, new double[] {0, 1})
        .mu(0, History.of(0), 1)
        .build();
  }

  private static List<Predictive> risk(Model model, int horizon) {
    return Inference.of(model).risk(new Filter(model), "a", horizon);
  }

  @Test
  void oneStepIsTheMixtureOfTheBins() {
    Predictive next = risk(model(EncodingType.RETURN), 1).get(0);

    // A fall has the probability 0.8 * 0.5.
    assertThat(next.mean()).isCloseTo(0.4 * -0.5 + 0.6, within(1e-9));
    assertThat(next.volatility()).isCloseTo(Math.sqrt(0.4 / 3 + 0.6 * 4 / 3 - 0.16), within(1e-9));
    assertThat(next.quantile(0.1)).isCloseTo(-0.75, within(1e-9));
    assertThat(next.shortfall(0.1)).isCloseTo(-0.875, within(1e-9));
    assertThat(next.quantile(0.7)).isCloseTo(1, within(1e-9));
    assertThat(next.shortfall(0.7)).isCloseTo((-0.2 + 0.3 * 0.5) / 0.7, within(1e-9));
  }

  @Test
  void laterStepsAddUp() {
    Predictive two = risk(model(EncodingType.DIFFERENCE), 5).get(1);

    // Two falls have the probability 0.16, and their sum is below -1.5 one time in eight.
    assertThat(two.mean()).isCloseTo(0.4 + (0.32 * -0.5 + 0.68), within(0.03));
    assertThat(two.quantile(0.02)).isCloseTo(-1.5, within(0.08));
  }

  @Test
  void theLongestHorizonHasEveryStepAndLevelsHaveNone() {
    assertThat(risk(model(EncodingType.RETURN), 10_000).get(9_999).mean())
        .isCloseTo(10_000 - 3, within(10.0));
    assertThat(risk(model(EncodingType.LEVEL), 5)).isEmpty();
  }

  @Test
  void aStoredModelKeepsTheTailsOfItsData() {
    SplittableRandom random = new SplittableRandom(1);
    double[] returns =
        DoubleStream.generate(
                () -> 0.01 * random.nextGaussian() / Math.sqrt(random.nextDouble(0.02, 1)))
            .limit(2000)
            .toArray();
    returns[700] = -0.46;
    Encoding encoding = Encoding.quantiles(EncodingType.RETURN, returns, 5);
    Model model =
        ModelJson.parse(
            ModelJson.format(
                Trainer.of(encoding)
                    .states(1)
                    .independent(true)
                    .fit(Sequence.of(encoding.encode(returns)))
                    .model()));
    Arrays.sort(returns);
    Predictive next = risk(model, 1).get(0);

    assertThat(next.quantile(0.01)).isCloseTo(returns[20], withinPercentage(4));
    assertThat(next.shortfall(0.01))
        .isCloseTo(Arrays.stream(returns, 0, 20).average().orElseThrow(), withinPercentage(2));
    assertThat(next.volatility())
        .isCloseTo(
            Math.sqrt(Arrays.stream(returns).map(r -> r * r).average().orElseThrow()),
            withinPercentage(4));
    assertThat(
            Stream.generate(Inference.of(model).simulate("a", 0))
                .limit(40_000)
                .mapToDouble(draw -> (Double) draw.values().get(0))
                .min())
        .hasValue(-0.46);
  }

  @ParameterizedTest
  @EnumSource(names = {"LOG_RETURN", "DIFFERENCE"})
  void unchangedPricesHaveTheirOwnBinAndSimulatedValuesEncodeBack(EncodingType type) {
    SplittableRandom random = new SplittableRandom(2);
    double[] prices =
        DoubleStream.iterate(
                500, price -> price + (random.nextInt(8) == 0 ? random.nextInt(-2, 3) : 0))
            .limit(2000)
            .toArray();
    Encoding encoding = Encoding.quantiles(type, prices, 5);
    Model model = Trainer.of(encoding).states(1).fit(Sequence.of(encoding.encode(prices))).model();
    List<Inference.Draw> draws =
        Stream.generate(Inference.of(model).simulate("a", 0)).limit(3000).toList();

    assertThat(encoding.encode(500, 499, 499, 500)).containsExactly(0, 1, 2);
    assertThat(
            encoding.encode(
                draws.stream().mapToDouble(draw -> (Double) draw.values().get(0)).toArray()))
        .isEqualTo(
            draws.stream().skip(1).mapToInt(draw -> Integer.parseInt(draw.outcome())).toArray());
  }

  /**
   * Three bins, uniform on -3 to -1, -1 to 1 and 1 to 3, under two states that remember a symbol.
   */
  private static Model withMemory() {
    Encoding encoding = Encoding.of(new ColumnEncoding.Binned(EncodingType.RETURN, Bins.of(-1, 1)));
    ModelBuilder builder =
        Model.builder(Alphabet.of(encoding), new double[][] {{0.7, 0.3}, {0.1, 0.9}})
            .encoding(encoding);
    SplittableRandom random = new SplittableRandom(3);
    for (int state = 0; state < 2; state++) {
      for (int last = 0; last < 3; last++) {
        double[] weights = random.doubles(3).map(weight -> weight * weight).toArray();
        for (int symbol = 0; symbol < 3; symbol++) {
          builder.q(
              state, History.of(last), symbol, weights[symbol] / Arrays.stream(weights).sum());
        }
      }
    }
    return builder.mu(0, History.of(2), 0.4).mu(1, History.of(0), 0.6).build();
  }

  @Test
  void theSumOfFourStepsIsThatOfAllSequencesOfBins() {
    Model model = withMemory();
    Predictive sum = risk(model, 4).get(3);
    double mean = 0;
    double square = 0;
    double[] below = new double[3];
    double[] levels = {0.01, 0.05, 0.5};
    for (int code = 0; code < 81; code++) {
      int[] symbols = {code % 3, code / 3 % 3, code / 9 % 3, code / 27};
      double chance = Math.exp(new Filter(model).update(Sequence.of(symbols)));
      double centre = 2.0 * (Arrays.stream(symbols).sum() - 4);
      mean += chance * centre;
      square += chance * (centre * centre + 4.0 / 3);
      for (int i = 0; i < levels.length; i++) {
        below[i] += chance * irwinHall4((sum.quantile(levels[i]) - centre + 4) / 2);
      }
    }
    assertThat(sum.mean()).isCloseTo(mean, within(1e-12));
    assertThat(sum.volatility()).isCloseTo(Math.sqrt(square - mean * mean), within(1e-12));
    for (int i = 0; i < levels.length; i++) {
      // Three standard errors of 4,096 independent paths.
      assertThat(below[i])
          .isCloseTo(levels[i], within(3 * Math.sqrt(levels[i] * (1 - levels[i]) / 4096)));
    }
  }

  /** The distribution function of the sum of four numbers that are uniform from 0 to 1. */
  private static double irwinHall4(double x) {
    int[] signedBinomials = {1, -4, 6, -4, 1};
    return IntStream.range(0, 5)
            .mapToDouble(k -> signedBinomials[k] * Math.pow(Math.max(0, x - k), 4))
            .sum()
        / 24;
  }
}
