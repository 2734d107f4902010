package mom.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.Values;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.model.Emission;
import mom.model.Observations;
import mom.model.RegimeModel;
import mom.training.Trainer;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WalkForwardTest {
  private static final EncodingType RETURN = EncodingType.RETURN;
  private static final Schedule SCHEDULE = new Schedule(400, 100, null);

  private static double[] values(SeriesData series) {
    return ((Values.Numbers) series.columns().get(0)).values();
  }

  private static Trainer trainer(SeriesData known, boolean continuous) {
    return (continuous
            ? Trainer.of(ContinuousEncoding.of(RETURN), Emission.STUDENT_T).order(0)
            : Trainer.of(Encoding.quantiles(RETURN, values(known), 5)))
        .restarts(2);
  }

  /** The methods are the model, GARCH, EWMA, and one state of order 1. */
  private static List<Fold> folds(WalkForward walk, boolean continuous) {
    return walk.fit(
        SCHEDULE,
        List.of(RETURN),
        known -> trainer(known, continuous).fitSeries(known).regimeModel(),
        (known, model) ->
            List.of(
                Baseline.garch(),
                Baseline.ewma(),
                Baseline.of(
                    "lag",
                    trainer(known, continuous).states(1).order(1).fitSeries(known).regimeModel())));
  }

  private static List<Prediction> predictions(double[] returns, boolean continuous) {
    WalkForward walk = new WalkForward(SeriesData.of("a", returns));
    List<Prediction> all = new ArrayList<>();
    walk.predictions(folds(walk, continuous)).forEach(all::add);
    return all;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noForecastDependsOnItsOwnRowOrALaterOne(boolean continuous) {
    double[] returns = GarchTest.simulated(700, 1);
    List<Prediction> before = predictions(returns, continuous);
    Arrays.setAll(returns, t -> t < 550 ? returns[t] : 0.1 - 9 * returns[t]);
    List<Prediction> after = predictions(returns, continuous);
    assertThat(after.subList(0, 150)).usingRecursiveComparison().isEqualTo(before.subList(0, 150));
    assertThat(after.get(150).row()).isEqualTo(550);
    assertThat(after.get(150).quantiles()).isDeepEqualTo(before.get(150).quantiles());
    assertThat(after.get(150).volatilities()).isEqualTo(before.get(150).volatilities());
    assertThat(after.get(151).volatilities()[1]).isGreaterThan(before.get(151).volatilities()[1]);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachMethodScoresAsItsOwnFitOfThePastDoes(boolean continuous) {
    double[] returns = GarchTest.simulated(600, 2);
    Prediction last = predictions(returns, continuous).get(199);
    SeriesData all = SeriesData.of("a", returns);
    SeriesData known = all.slice(0, 500);
    assertThat(last.trainedTo()).isEqualTo(499);
    assertThat(last.logScores()[0])
        .isCloseTo(lastScore(trainer(known, continuous), known, all), within(1e-10));
    assertThat(last.logScores()[3])
        .isCloseTo(
            lastScore(trainer(known, continuous).states(1).order(1), known, all), within(1e-10));

    Garch garch = Garch.fit(values(known)).orElseThrow();
    TDistribution standard = TDistribution.of(garch.nu());
    double scale = garch.volatilities(returns)[599] / Math.sqrt(standard.getVariance());
    DoubleUnaryOperator below = x -> standard.cumulativeProbability((x - garch.mean()) / scale);
    Bins bins = Bins.quantiles(values(known), 5);
    int bin = bins.binOf(returns[599]);
    assertThat(Math.exp(last.logScores()[1]))
        .isCloseTo(
            continuous
                ? standard.density((returns[599] - garch.mean()) / scale) / scale
                : below.applyAsDouble(bins.upper(bin)) - below.applyAsDouble(bins.lower(bin)),
            within(1e-9));
    assertThat(Arrays.stream(last.quantiles()[1]).map(below).toArray())
        .containsExactly(new double[] {0.01, 0.05}, within(1e-9));
  }

  @Test
  void oneLevelOfVolatilityRemembersTheMovesBeforeALongHalt() {
    double[] returns = GarchTest.simulated(801, 4);
    Arrays.fill(returns, 500, 800, 0);
    SeriesData all = SeriesData.of("a", returns);
    SeriesData known = all.slice(0, 800);
    Trainer trainer = Trainer.of(ContinuousEncoding.of(RETURN), Emission.VOLATILITY).states(1);
    Fold fold =
        new Fold(
            new Schedule.Period(0, 799, 800), trainer.fitSeries(known).regimeModel(), List.of());
    Prediction last = new WalkForward(all).predictions(List.of(fold)).iterator().next();
    assertThat(last.logScores()[0]).isCloseTo(lastScore(trainer, known, all), within(1e-10));
  }

  private static double lastScore(Trainer trainer, SeriesData known, SeriesData all) {
    RegimeModel model = trainer.fitSeries(known).regimeModel();
    Observations observations = model.encode(all);
    RegimeFilter filter = Inference.of(model).filter();
    filter.updateAll(observations.slice(0, all.length() - 1));
    return filter.update(observations, all.length() - 1);
  }

  @Test
  void aRowThatOneMethodCannotScoreIsLeftOutOfAll() {
    double[] returns = GarchTest.simulated(500, 3);
    returns[450] = Double.NaN;
    assertThat(
            predictions(returns, true).stream().filter(one -> !one.scored()).map(Prediction::row))
        .containsExactly(450, 451);
    WalkForward walk = new WalkForward(SeriesData.of("a", returns));
    Scores scores = walk.score(folds(walk, true));
    assertThat(scores.observations()).isEqualTo(98);
    assertThat(scores.backTests()).extracting(BackTest::observations).containsExactly(98L, 98L);
    assertThat(Arrays.stream(scores.means())).allMatch(Double::isFinite);
  }

  @Test
  void theRightModelsQuantilesAreHitAsOftenAsTheySay() {
    WalkForward walk = new WalkForward(SeriesData.of("a", GarchTest.simulated(15_000, 4)));
    Scores scores =
        walk.score(
            walk.fit(
                new Schedule(5000, 10_000, null),
                List.of(RETURN),
                known -> trainer(known, false).states(1).fitSeries(known).regimeModel(),
                (known, model) -> List.of(Baseline.garch())));
    for (BackTest test : scores.backTests()) {
      assertThat(test.hits()[1])
          .isCloseTo(test.level(), within(3 * Math.sqrt(test.level() / 10_000)));
      assertThat(test.pinballLosses()[1]).isLessThan(test.pinballLosses()[0]);
    }
    assertThat(scores.backTests()).extracting(BackTest::level).containsExactly(0.01, 0.05);
  }

  @Test
  void garchDoesNotLoseMerelyBecauseZerosHaveABinToThemselves() {
    double[] returns = GarchTest.simulated(800, 5);
    Arrays.setAll(returns, t -> t % 2 == 0 ? 0 : returns[t]);
    Encoding tied =
        Encoding.of(new ColumnEncoding.Binned(RETURN, Bins.of(-0.005, 0, 1e-11, 0.005)));
    WalkForward walk = new WalkForward(SeriesData.of("a", returns));
    List<Fold> folds =
        walk.fit(
            SCHEDULE,
            List.of(RETURN),
            known -> Trainer.of(tied).states(1).fitSeries(known).regimeModel(),
            (known, model) -> List.of(Baseline.garch()));
    assertThat(walk.predictions(folds))
        .filteredOn(one -> one.value() == 0)
        .hasSize(200)
        .allSatisfy(one -> assertThat(Math.exp(one.logScores()[1])).isCloseTo(0.5, within(0.01)));
  }

  @Test
  void unchangedPricesLeaveTheLogScoresButNotTheBackTests() {
    double[] moves = GarchTest.simulated(4000, 7);
    Random random = new Random(7);
    double[] returns =
        Arrays.stream(moves)
            .flatMap(
                move ->
                    DoubleStream.iterate(
                        move, value -> value != 0 || random.nextDouble() < 0.6, value -> 0))
            .toArray();
    WalkForward walk = new WalkForward(SeriesData.of("a", returns));
    List<Fold> folds =
        walk
            .fit(
                new Schedule(2000, Integer.MAX_VALUE, null),
                List.of(RETURN),
                known -> trainer(known, true).states(1).fitSeries(known).regimeModel(),
                (known, model) -> List.of(Baseline.garch()))
            .stream()
            .map(fold -> fold.withLevels(List.of(0.975, 0.01)))
            .toList();
    Scores scores = walk.score(folds);
    int known = (int) Arrays.stream(returns, 0, 2000).filter(value -> value != 0).count();
    assertThat(scores.observations()).isEqualTo(moves.length - known);
    assertThat(scores.unchanged()).isEqualTo(returns.length - 2000 - scores.observations());

    Garch garch = Garch.fit(Arrays.copyOf(moves, known)).orElseThrow();
    TDistribution standard = TDistribution.of(garch.nu());
    double[] volatilities = garch.volatilities(moves);
    double sum = 0;
    for (int t = known; t < moves.length; t++) {
      double scale = volatilities[t] / Math.sqrt(standard.getVariance());
      sum += standard.logDensity((moves[t] - garch.mean()) / scale) - Math.log(scale);
    }
    assertThat(scores.means()[1]).isCloseTo(sum / scores.observations(), within(1e-9));
    assertThat(scores.backTests()).extracting(BackTest::level).containsExactly(0.01, 0.05, 0.975);
    for (BackTest test : scores.backTests()) {
      assertThat(test.observations()).isEqualTo(returns.length - 2000);
      assertThat(test.hits()[1])
          .isCloseTo(
              test.expectedHits(),
              within(3 * Math.sqrt(test.expectedHits() / test.observations())));
    }
  }

  @Test
  void scoresOfDifferentKindsAreNeverCompared() {
    SeriesData series = SeriesData.of("a", GarchTest.simulated(450, 6));
    WalkForward walk = new WalkForward(series);
    List<Fold> binned = folds(walk, false);
    List<Fold> continuous = folds(walk, true);
    Fold fold = binned.get(0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Fold(fold.period(), continuous.get(0).model(), fold.baselines()))
        .withMessageContaining("another encoding");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ScoreAccumulator.total(
                    List.of(walk.accumulate(binned), walk.accumulate(continuous))));
    RegimeModel levels =
        Trainer.of(Encoding.equalWidth(EncodingType.LEVEL, values(series), 3))
            .states(1)
            .fitSeries(series)
            .regimeModel();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Fold(fold.period(), levels, List.of(Baseline.garch())))
        .withMessageContaining("binned changes");
  }

  private static List<Schedule.Period> periods(Integer refitEvery, Integer window, int steps) {
    return new Schedule(500, refitEvery, window).periods(LongStream.range(0, steps).toArray());
  }

  private static long fittedRows(List<Schedule.Period> periods) {
    return periods.stream().mapToLong(period -> period.trainedTo() - period.from() + 1).sum();
  }

  @Test
  void refitsGrowSparserOnlyByDefaultAndOnlyAfterAVeryLongPast() {
    List<Schedule.Period> sparse = periods(null, null, 50_000);
    assertThat(sparse).startsWith(periods(250, null, 10_000).toArray(Schedule.Period[]::new));
    assertThat(periods(null, null, 200_000)).containsAll(sparse.subList(0, sparse.size() - 1));
    assertThat(fittedRows(sparse)).isLessThan(10 * fittedRows(periods(null, null, 5000)));
    assertThat(periods(250, null, 50_000)).hasSize(198);
    assertThat(periods(null, 20_000, 50_000)).hasSize(198);
  }
}
