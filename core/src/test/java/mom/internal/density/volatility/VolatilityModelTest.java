package mom.internal.density.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import mom.encoding.Bars;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.Values;
import mom.evaluation.Baseline;
import mom.evaluation.Prediction;
import mom.evaluation.Schedule;
import mom.evaluation.WalkForward;
import mom.inference.Inference;
import mom.inference.Predictive;
import mom.inference.RegimeFilter;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Observations;
import mom.model.Parameter;
import mom.model.ScaleTerm;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VolatilityModelTest {
  private static final EncodingType RETURNS = EncodingType.LOG_RETURN;
  private static final int ROWS = 601;

  /** Prices that stay for 3 rows in 37, and have no bar on every 11th. */
  private static SeriesData prices() {
    Random random = new Random(1);
    double[] closes = new double[ROWS];
    Bars bars = new Bars(new double[ROWS], new double[ROWS], new double[ROWS]);
    closes[0] = 100;
    double level = 0;
    for (int t = 1; t < ROWS; t++) {
      level = 0.97 * level + 0.1 * random.nextGaussian();
      double scale = 0.01 * Math.exp(level);
      double known = t % 11 == 0 ? Double.NaN : 1;
      closes[t] = closes[t - 1] * (t % 37 < 3 ? 1 : Math.exp(scale * random.nextGaussian()));
      bars.high()[t] = known * closes[t] * Math.exp(scale * random.nextDouble());
      bars.low()[t] = known * closes[t] * Math.exp(-scale * random.nextDouble());
      bars.volume()[t] = known * Math.exp(10 + level + 0.3 * random.nextGaussian());
    }
    return SeriesData.of("a", closes).withBars(bars);
  }

  private static ContinuousModel fit(SeriesData series) {
    return (ContinuousModel)
        Trainer.of(ContinuousEncoding.of(RETURNS), Emission.VOLATILITY)
            .fitSeries(series)
            .regimeModel();
  }

  private static ContinuousModel plainLevels(ContinuousModel model) {
    return model.toBuilder().scaleTerms(null).common(Map.of()).typicalMove(1).build();
  }

  /** The figures come from a separate program in Python, which maximises with BFGS. */
  @Test
  void agreesWithAnIndependentProgram() {
    SeriesData series = prices();
    ContinuousModel model = fit(series);
    assertThat(1 / model.nu()).isCloseTo(0.0875, within(0.005));
    Map.of(
            "skew",
            -0.0766,
            "range_offset",
            -0.0969,
            "scale:leverage",
            0.0140,
            "scale:trend",
            0.0422,
            "scale:recent",
            0.0242,
            "scale:range",
            0.4676,
            "scale:volume",
            0.1338,
            "scale:stale",
            0.1614)
        .forEach(
            (name, value) ->
                assertThat(model.common().get(name)).as(name).isCloseTo(value, within(0.005)));

    // By position: an early row, an unchanged one, the move after it, one after a missing bar, the
    // last.
    Map<Integer, double[]> volatilitiesAndQuantiles =
        Map.of(
            5, new double[] {0.006563, -0.018168},
            555, new double[] {0.008417, -0.027110},
            557, new double[] {0.009120, -0.029803},
            561, new double[] {0.008811, -0.023078},
            599, new double[] {0.008214, -0.021491});
    Inference inference = Inference.of(model);
    RegimeFilter filter = inference.filter();
    Observations observations = model.encode(series);
    double logScores = 0;
    for (int t = 0; t < observations.length(); t++) {
      double[] expected = volatilitiesAndQuantiles.get(t);
      if (expected != null) {
        Predictive next = inference.predict(filter, "a", observations, t).orElseThrow();
        assertThat(next.volatility()).isCloseTo(expected[0], withinPercentage(0.5));
        assertThat(next.quantile(0.01)).isCloseTo(expected[1], withinPercentage(0.5));
      }
      logScores += filter.update(observations, t);
    }
    assertThat(logScores).isCloseTo(1716.61, within(0.1));
  }

  /** The changed row is predicted by the first fit, and trains the second. */
  @ParameterizedTest
  @ValueSource(strings = {"close", "high", "low", "volume"})
  void noPredictionDependsOnItsOwnBarOrALaterOne(String column) {
    SeriesData series = prices().slice(0, 300);
    List<Prediction> before = predictions(series);
    Bars bars = Objects.requireNonNull(series.bars());
    switch (column) {
      case "close" -> ((Values.Numbers) series.columns().get(0)).values()[230] *= 1.05;
      case "high" -> bars.high()[230] *= 1.05;
      case "low" -> bars.low()[230] /= 1.05;
      default -> bars.volume()[230] *= 3;
    }
    List<Prediction> after = predictions(series);
    assertThat(after.get(29).row()).isEqualTo(230);
    assertThat(after.subList(0, 29)).usingRecursiveComparison().isEqualTo(before.subList(0, 29));
    assertThat(after.get(29).quantiles()).isDeepEqualTo(before.get(29).quantiles());
    assertThat(after.get(29).volatilities()).isEqualTo(before.get(29).volatilities());
    if (!column.equals("close")) {
      assertThat(after.get(29).logScores()).isEqualTo(before.get(29).logScores());
    }
    assertThat(after.get(30).volatilities()[0]).isGreaterThan(before.get(30).volatilities()[0]);
  }

  private static List<Prediction> predictions(SeriesData series) {
    WalkForward walk = new WalkForward(series);
    List<Prediction> all = new ArrayList<>();
    walk.predictions(
            walk.fit(
                new Schedule(200, 50, null),
                List.of(RETURNS),
                VolatilityModelTest::fit,
                (known, model) -> List.of(Baseline.rangeGjr())))
        .forEach(all::add);
    return all;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void frozenEmissionsOfAWarmStartKeepTheirTerms(boolean plain) {
    SeriesData series = prices();
    ContinuousModel fitted = fit(series.slice(0, 300));
    ContinuousModel earlier = plain ? plainLevels(fitted) : fitted;
    ContinuousModel frozen =
        (ContinuousModel)
            Trainer.of(ContinuousEncoding.of(RETURNS), Emission.VOLATILITY)
                .warmStart(earlier)
                .freeze(Parameter.Q)
                .fitSeries(series.withBars(null))
                .regimeModel();
    assertThat(frozen.scaleTerms()).isEqualTo(earlier.scaleTerms());
    assertThat(frozen.typicalMove()).isEqualTo(earlier.typicalMove());
    assertThat(frozen.common()).isEqualTo(earlier.common());
    assertThat(frozen.regression(0).scale()[0][0])
        .isCloseTo(earlier.regression(0).scale()[0][0], withinPercentage(1e-9));
  }

  @Test
  void plainLevelsThatGainTermsTakeTheTypicalMoveFromTheData() {
    ContinuousModel fresh = fit(prices());
    ContinuousModel gained =
        (ContinuousModel)
            Trainer.from(plainLevels(fresh))
                .scaleTerms(ScaleTerm.LEVERAGE)
                .fitSeries(prices())
                .regimeModel();
    assertThat(gained.typicalMove()).isEqualTo(fresh.typicalMove());
  }

  @Test
  void aHaltWithMissingRowsIsDatedFromTheLastMove() {
    ContinuousModel model = fit(prices());
    Observations halted =
        model.encode(SeriesData.of("a", 99, 100, 101, 101, 101, Double.NaN, 101, 101, 101, 101));
    Inference inference = Inference.of(model);
    RegimeFilter filter = inference.filter();
    filter.updateAll(halted);
    assertThat(inference.warnings(filter, halted, position -> "row " + (position + 1)))
        .anyMatch(warning -> warning.contains("for 5 rows, since row 2;"));
  }
}
