package mom.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.Values;
import mom.evaluation.BackTest;
import mom.evaluation.Baseline;
import mom.evaluation.Fold;
import mom.evaluation.Garch;
import mom.evaluation.ScoreAccumulator;
import mom.evaluation.Scores;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.model.Emission;
import mom.model.Observations;
import mom.model.RegimeModel;
import mom.studies.Market.Window;
import mom.testing.SharedData;
import mom.training.Trainer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The benchmark of risk: held-out daily returns of real markets, beside the GARCH variants. */
class VolatilityTest {
  private static final EncodingType RETURNS = EncodingType.LOG_RETURN;
  private static final List<Market> LIQUID =
      List.of(Market.SHARES, Market.FUNDS, Market.CURRENCIES, Market.COINS);
  private static final int HORIZON = 10;

  /** The methods, of which the first two are the volatility model. */
  private static final int BARS = 0;

  private static final int CLOSES = 1;
  private static final int GARCH = 2;
  private static final int GJR = 3;
  private static final int RANGE_GJR = 4;

  private record Walked(Window window, List<Fold> folds, ScoreAccumulator sums) {}

  private static final Map<Market, List<Walked>> WALKED = new EnumMap<>(Market.class);

  private static List<Walked> walk(
      Market market,
      Function<SeriesData, RegimeModel> fitter,
      Function<SeriesData, List<Baseline>> baselines) {
    return market.windows().parallelStream()
        .map(
            window -> {
              List<Fold> folds =
                  window
                      .walk()
                      .fit(
                          market.schedule(),
                          List.of(RETURNS),
                          fitter,
                          (known, model) -> baselines.apply(known));
              return new Walked(window, folds, window.walk().accumulate(folds));
            })
        .toList();
  }

  private static synchronized List<Walked> walked(Market market) {
    return WALKED.computeIfAbsent(
        market,
        unused ->
            walk(
                market,
                known -> fit(known, Emission.VOLATILITY),
                known ->
                    List.of(
                        Baseline.of("closes", fit(known.withBars(null), Emission.VOLATILITY)),
                        Baseline.garch(),
                        Baseline.gjr(),
                        Baseline.rangeGjr())));
  }

  private static RegimeModel fit(SeriesData known, Emission emission) {
    return Trainer.of(ContinuousEncoding.of(RETURNS), emission)
        .order(0)
        .fitSeries(known)
        .regimeModel();
  }

  private static Scores total(Object name, List<Walked> walked) {
    Scores scores = ScoreAccumulator.total(walked.stream().map(Walked::sums).toList());
    System.out.println(name + ", " + walked.size() + " windows, " + scores.methods());
    Figures.print("  mean log score", scores.means());
    Figures.print(
        "  mom's lead",
        Arrays.stream(scores.means()).map(mean -> scores.means()[0] - mean).toArray());
    Figures.print("  its standard error", scores.standardErrors());
    BackTest test = scores.backTests().get(0);
    Figures.print("  share below the 1% quantile", test.hits());
    Figures.print(
        "  1000 times the pinball loss",
        Arrays.stream(test.pinballLosses()).map(loss -> 1000 * loss).toArray());
    return scores;
  }

  @Test
  void theVolatilityModelLeadsOverAllLiquidMarkets() {
    List<Walked> all = LIQUID.stream().flatMap(market -> walked(market).stream()).toList();
    assertThat(all).hasSize(138);
    double[] means = total(LIQUID, all).means();
    assertThat(means[CLOSES] - means[GARCH]).isGreaterThan(0.015);
    assertThat(means[CLOSES] - means[GJR]).isGreaterThan(0.012);
    assertThat(means[BARS] - means[GARCH]).isGreaterThan(0.023);
    assertThat(means[BARS] - means[RANGE_GJR]).isGreaterThan(0.012);
  }

  /** The figures for the baselines come from an independent program. */
  @ParameterizedTest
  @CsvSource({
    "SHARES, 3.1661, 3.1656, 3.1710",
    "FUNDS, 3.2396, 3.2519, 3.2596",
    "CURRENCIES, 3.8839, 3.8814, 3.8903",
    "COINS, 1.8379, 1.8359, 1.8501"
  })
  void itLeadsInEachOfThem(Market market, double garch, double gjr, double rangeGjr) {
    Scores scores = total(market, walked(market));
    assertThat(Arrays.copyOfRange(scores.means(), GARCH, RANGE_GJR + 1))
        .containsExactly(new double[] {garch, gjr, rangeGjr}, within(0.002));
    assertThat(scores.lead(RANGE_GJR)).isGreaterThan(0.005);
    assertThat(scores.backTests().get(0).hits()[BARS]).isBetween(0.007, 0.014);
  }

  @Test
  void itLeadsOnSharesThatItWasNotTunedOn() {
    Scores scores = total(Market.OLD_SHARES, walked(Market.OLD_SHARES));
    assertThat(scores.lead(GARCH)).isGreaterThan(0.010);
    assertThat(scores.lead(GJR)).isGreaterThan(0.007);
    assertThat(scores.backTests().get(0).hits()[BARS]).isBetween(0.007, 0.014);
  }

  @Test
  void itsQuantilesHoldOnThinListings() {
    BackTest test = total(Market.THIN, walked(Market.THIN)).backTests().get(0);
    for (int model : new int[] {BARS, CLOSES}) {
      assertThat(test.hits()[model]).isBetween(0.007, 0.014);
      assertThat(test.pinballLosses()[model]).isLessThan(test.pinballLosses()[GARCH]);
    }
  }

  @ParameterizedTest
  @Tag("minutes")
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "OLD_SHARES")
  void itsQuantilesHoldTenStepsAhead(Market market) {
    double[] hits =
        walked(market).parallelStream()
            .flatMapToDouble(
                one -> one.folds().stream().flatMapToDouble(fold -> hitsAhead(one.window(), fold)))
            .toArray();
    double share = Arrays.stream(hits).average().orElseThrow();
    Figures.print(
        market + ", share of " + hits.length + " ten-day sums below the 1% quantile", share);
    assertThat(share).isCloseTo(0.01, within(3 * Math.sqrt(0.01 / hits.length)));
  }

  /** Returns 1 or 0 for each of a period's sums, which do not overlap. */
  private static DoubleStream hitsAhead(Window window, Fold fold) {
    double[] returns = window.series().transformed(0, RETURNS, 1);
    Observations observations = fold.model().encode(window.series());
    Inference inference = Inference.of(fold.model());
    RegimeFilter filter = inference.filter();
    int first = fold.period().trainingEnd(window.days()) - 1;
    DoubleStream.Builder hits = DoubleStream.builder();
    for (int t = 0; t + HORIZON < fold.period().end(window.days()); t++) {
      if (t >= first && (t - first) % HORIZON == 0) {
        double quantile =
            inference.risk(filter, window.series().id(), HORIZON).get(HORIZON - 1).quantile(0.01);
        hits.add(Arrays.stream(returns, t, t + HORIZON).sum() < quantile ? 1 : 0);
      }
      filter.update(observations, t);
    }
    return hits.build();
  }

  /** With no lags and normal errors, this is the usual hidden Markov model of returns. */
  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "STUDENT_T"})
  void twoStatesLoseToGarch(Emission emission) {
    List<Walked> walked =
        walk(Market.SHARES, known -> fit(known, emission), known -> List.of(Baseline.garch()));
    assertThat(total(emission, walked).lead(1)).isNegative();
  }

  @Test
  void theDefaultModelLosesToGarchOnItsOwnBins() {
    Function<SeriesData, RegimeModel> binned =
        known ->
            Trainer.of(
                    Encoding.quantiles(
                        RETURNS, ((Values.Numbers) known.columns().get(0)).values(), 5))
                .fitSeries(known)
                .regimeModel();
    Scores scores =
        total("five bins", walk(Market.SHARES, binned, known -> List.of(Baseline.garch())));
    assertThat(scores.densities()).isFalse();
    assertThat(scores.means()[1]).isCloseTo(-1.5852, within(0.002));
    assertThat(scores.lead(1)).isNegative();
  }

  /**
   * The figures are those of Python's arch 9.0.0 on the first 1,000 returns, given the same first
   * variance as its {@code backcast}. IEP is on the boundary {@code alpha + beta = 1}, and a tenth
   * of SPLP's returns are 0.
   */
  @ParameterizedTest
  @CsvSource({
    "AAPL, 2761.771, 0.0474, 0.9085, 4.301",
    "BP, 2932.639, 0.0383, 0.9613, 4.491",
    "IEP, 2547.783, 0.3185, 0.6815, 4.372",
    "JNJ, 3376.854, 0.1489, 0.7684, 7.117",
    "SPLP, 3168.167, 0.3490, 0.6193, 2.575",
    "WMT, 3264.483, 0.2149, 0.3534, 3.976"
  })
  void garchAgreesWithArch(String id, double logLikelihood, double alpha, double beta, double nu) {
    Garch garch =
        Garch.fit(Arrays.copyOf(RETURNS.transform(SharedData.assets().get(id)), 1000))
            .orElseThrow();
    assertThat(garch.logLikelihood()).isCloseTo(logLikelihood, within(0.005));
    assertThat(new double[] {garch.alpha(), garch.beta()})
        .containsExactly(new double[] {alpha, beta}, within(0.005));
    assertThat(garch.nu()).isCloseTo(nu, within(0.05));
  }
}
