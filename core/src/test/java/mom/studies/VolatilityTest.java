package mom.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.Values;
import mom.evaluation.Baseline;
import mom.evaluation.Garch;
import mom.evaluation.Schedule;
import mom.evaluation.ScoreAccumulator;
import mom.evaluation.Scores;
import mom.evaluation.WalkForward;
import mom.model.Emission;
import mom.testing.SharedData;
import mom.training.Trainer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Held-out daily returns of real shares, predicted with frozen parameters, beside GARCH-t. */
class VolatilityTest {
  private static final EncodingType RETURNS = EncodingType.LOG_RETURN;
  private static final int GARCH = 1;
  private static final int EWMA = 2;

  /** The days of the long histories from September 2012 on, which the 43 assets cover. */
  private static final int RECENT_DAYS = 1409;

  /** The figures for GARCH-t come from an independent program. */
  enum Protocol {
    /** The 43 assets, scored to their end. */
    SHARES(1000, 3.1785, -1.5848),
    /** The same, scored on 500 days. */
    SHORT(500, 2.8562, -1.5876),
    /**
     * Other shares, in windows that are scored on 257 days and go back from August 2012. One window
     * with a fifth of its returns at 0 is left out.
     */
    WINDOWS(1000, 2.4473, -1.5549);

    final int train;
    final double garchDensity;
    final double garchOnBins;

    Protocol(int train, double garchDensity, double garchOnBins) {
      this.train = train;
      this.garchDensity = garchDensity;
      this.garchOnBins = garchOnBins;
    }

    /** Returns each series with its days, which count back from the last day of the data. */
    List<WalkForward> walks() {
      List<WalkForward> walks = new ArrayList<>();
      if (this == WINDOWS) {
        SharedData.longHistories()
            .forEach(
                (id, closes) -> {
                  for (int to = closes.length - RECENT_DAYS; to >= 1258; to -= 257) {
                    double[] returns =
                        RETURNS.transform(Arrays.copyOfRange(closes, to - 1258, to - 257));
                    if (Arrays.stream(returns).filter(value -> value == 0).count() < 200) {
                      walks.add(walk(id, closes, to - 1258, to));
                    }
                  }
                });
      } else {
        SharedData.assets()
            .forEach(
                (id, closes) ->
                    walks.add(walk(id, closes, 0, this == SHORT ? 1001 : closes.length)));
      }
      return walks;
    }

    private static WalkForward walk(String id, double[] closes, int from, int to) {
      return new WalkForward(
          SeriesData.of(id, closes).slice(from, to),
          LongStream.range(from - closes.length, to - closes.length).toArray());
    }

    Scores score(String name, Function<SeriesData, Trainer> trainer) {
      List<ScoreAccumulator> series = new ArrayList<>();
      for (WalkForward walk : walks()) {
        series.add(
            walk.accumulate(
                walk.fit(
                    new Schedule(train, Integer.MAX_VALUE, null),
                    List.of(RETURNS),
                    known -> trainer.apply(known).id(known.id()).fitSeries(known).regimeModel(),
                    (known, model) -> List.of(Baseline.garch(), Baseline.ewma()))));
      }
      Scores scores = ScoreAccumulator.total(series);
      Figures.print(
          this + ", " + series.size() + " series (" + name + ", GARCH-t, EWMA-t)", scores.means());
      Figures.print(
          "  lead over GARCH-t, standard error",
          scores.lead(GARCH),
          scores.standardErrors()[GARCH]);
      Figures.print(
          "  lead over EWMA-t, standard error", scores.lead(EWMA), scores.standardErrors()[EWMA]);
      scores.backTests().forEach(test -> Figures.print("  hits at " + test.level(), test.hits()));
      return scores;
    }
  }

  @ParameterizedTest
  @EnumSource
  void theVolatilityModelBeatsGarchAndEwma(Protocol protocol) {
    Scores scores =
        protocol.score(
            "volatility", known -> Trainer.of(ContinuousEncoding.of(RETURNS), Emission.VOLATILITY));
    assertThat(scores.densities()).isTrue();
    assertThat(scores.means()[GARCH]).isCloseTo(protocol.garchDensity, within(0.002));
    assertThat(scores.lead(GARCH)).isGreaterThanOrEqualTo(0.010);
    assertThat(scores.lead(EWMA)).isPositive();
    if (protocol != Protocol.SHORT) {
      assertThat(scores.backTests().get(0).hits()[0]).isBetween(0.007, 0.014);
    }
  }

  /** With no lags and normal errors, this is the usual hidden Markov model of returns. */
  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "STUDENT_T"})
  void twoStatesLoseToGarch(Emission emission) {
    Scores scores =
        Protocol.SHARES.score(
            emission + ", 2 states",
            known -> Trainer.of(ContinuousEncoding.of(RETURNS), emission).order(0));
    assertThat(scores.lead(GARCH)).isNegative();
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARES", "SHORT"})
  void garchIsScoredOnTheBinsOfTheDefaultModel(Protocol protocol) {
    Scores scores =
        protocol.score(
            "five bins",
            known ->
                Trainer.of(
                    Encoding.quantiles(
                        RETURNS, ((Values.Numbers) known.columns().get(0)).values(), 5)));
    assertThat(scores.densities()).isFalse();
    assertThat(scores.means()[GARCH]).isCloseTo(protocol.garchOnBins, within(0.002));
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
