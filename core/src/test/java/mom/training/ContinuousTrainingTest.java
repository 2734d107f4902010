package mom.training;

import static mom.testing.Regressions.LEVELS;
import static mom.testing.Regressions.NORMAL;
import static mom.testing.Regressions.fit;
import static mom.testing.Regressions.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Parameter;
import mom.model.RegimeModel;
import mom.model.Regression;
import mom.model.Term;
import mom.testing.FitLaws;
import mom.testing.Regressions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContinuousTrainingTest {
  private static final double[] Y =
      Regressions.column(Regressions.simulate(Regressions.twoRegimes(5), 400, 1), 0);

  private static double[] noise(long seed) {
    Random random = new Random(seed);
    return DoubleStream.generate(random::nextGaussian).limit(Y.length).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {NORMAL, 5})
  void recoversTheParametersOfSimulatedData(double nu) {
    ContinuousModel truth = Regressions.twoRegimes(nu);
    ContinuousModel found =
        fit(
            Trainer.of(LEVELS, truth.emission()).restarts(4),
            Regressions.simulate(truth, 20_000, 2));
    assertThat(values(found, "p")).containsExactly(values(truth, "p"), within(0.01));
    assertThat(values(found, "ar1")).containsExactly(values(truth, "ar1"), within(0.03));
    assertThat(values(found, "intercept"))
        .containsExactly(values(truth, "intercept"), within(0.12));
    assertThat(values(found, "scale")).containsExactly(values(truth, "scale"), within(0.1));
    assertThat(values(found, "nu")).containsExactly(values(truth, "nu"), within(0.5));
  }

  static IntStream seeds() {
    return IntStream.range(0, 48);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theObjectiveNeverFallsAndTheLikelihoodIsTheFilters(int seed) {
    Random random = new Random(seed * 7919L);
    boolean vector = random.nextBoolean();
    ContinuousEncoding encoding =
        (vector ? ContinuousEncoding.of(EncodingType.LEVEL, EncodingType.DIFFERENCE) : LEVELS)
            .withCovariates("z");
    double[] covariate = noise(seed);
    covariate[100] = Double.NaN;
    SeriesData series =
        vector ? Regressions.series(Y, noise(-1), covariate) : Regressions.series(Y, covariate);
    Term[] shared =
        Stream.of(Term.values())
            .filter(
                term ->
                    term != (seed % 2 == 0 ? Term.INTERCEPT : Term.SCALE) && random.nextBoolean())
            .toArray(Term[]::new);
    Emission emission = List.of(Emission.values()).get(seed % 3);
    Fit fit =
        Trainer.of(encoding, emission)
            .states(2 + random.nextInt(2))
            .order(random.nextInt(3))
            .shared(shared)
            .prior(random.nextInt(3))
            .plain(random.nextBoolean())
            .restarts(3)
            .maxIterations(60)
            .fitSeries(series, series.slice(0, 50));
    FitLaws.assertSound(fit, series, series.slice(0, 50));
    RegimeModel model = fit.regimeModel();
    for (Term term :
        vector || emission == Emission.VOLATILITY ? List.<Term>of() : List.of(shared)) {
      double[] same =
          values(
              model,
              term == Term.AR ? "ar1" : term == Term.COVARIATES ? "covariate:z" : term.toString());
      assertThat(Arrays.stream(same).boxed())
          .allSatisfy(value -> assertThat(value).isCloseTo(same[0], within(1e-12)));
    }
  }

  /**
   * The expected values are from GaussianHMM of hmmlearn 0.3.3, whose start probabilities were mu
   * times p.
   */
  @Test
  void twoColumnsAgreeWithHmmlearnFromTheSameStart() {
    double[] first =
        IntStream.range(0, 400)
            .mapToDouble(t -> (1 + t / 50 % 2 * 2) * Math.sin(1.7 * t * t))
            .toArray();
    double[] second =
        IntStream.range(0, 400)
            .mapToDouble(
                t ->
                    0.5 * first[t] * (t / 50 % 2)
                        + Math.cos(0.9 * t * t)
                        + 0.3 * (1 + t / 50 % 2 * 2))
            .toArray();
    ContinuousModel start =
        ContinuousModel.builder(
                ContinuousEncoding.of(EncodingType.LEVEL, EncodingType.LEVEL),
                new double[][] {{0.9, 0.1}, {0.2, 0.8}},
                List.of(
                    Regression.of(new double[][] {{0}, {0}}, new double[][] {{1}, {0, 1}}),
                    Regression.of(new double[][] {{0}, {1}}, new double[][] {{2}, {0, 2}})))
            .mu(0.6, 0.4)
            .build();
    SeriesData series = Regressions.series(first, second);
    ContinuousModel ten =
        fit(
            Trainer.from(start)
                .prior(0)
                .plain(true)
                .tolerance(0)
                .maxIterations(10)
                .freeze(Parameter.P, Parameter.MU),
            series);
    assertThat(ten.fit().orElseThrow().logLikelihood())
        .isCloseTo(-1140.6579404962165, within(1e-8));
    assertThat(values(ten, "intercept_2"))
        .containsExactly(new double[] {0.2900143794076902, 0.9353640902363356}, within(1e-10));
    assertThat(values(ten, "scale_2_1"))
        .containsExactly(new double[] {-0.09312322471903882, 1.0193703804855172}, within(1e-10));
    // With p free, the unseen X0 adds one transition.
    ContinuousModel last = fit(Trainer.from(start).prior(0), series);
    assertThat(last.fit().orElseThrow().logLikelihood())
        .isCloseTo(-1109.3563851144306, within(0.05));
    assertThat(new double[] {last.p(0, 1), last.p(1, 0)})
        .containsExactly(new double[] {0.02235722586762821, 0.016390311820673596}, within(3e-4));
    assertThat(values(last, "scale_1_1"))
        .containsExactly(new double[] {0.7273945454345532, 2.0981977183036298}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 0", "1e12, 0", "1, 1e9"})
  void theUnitAndTheOriginChangeNothing(double unit, double origin) {
    Trainer trainer = Trainer.of(LEVELS, Emission.STUDENT_T).restarts(4).tolerance(1e-12);
    ContinuousModel plain = fit(trainer, Regressions.series(Y));
    ContinuousModel moved =
        fit(trainer, Regressions.series(Arrays.stream(Y).map(y -> origin + unit * y).toArray()));
    assertThat(values(moved, "ar1")).containsExactly(values(plain, "ar1"), within(1e-3));
    assertThat(Arrays.stream(values(moved, "scale")).map(scale -> scale / unit).toArray())
        .containsExactly(values(plain, "scale"), within(1e-3));
  }

  @Test
  void dataThatCannotBeFittedIsRefusedWithItsCause() {
    Trainer one = Trainer.of(LEVELS, Emission.GAUSSIAN);
    double[] constant = Arrays.stream(Y).map(y -> 0.1).toArray();
    double[] doubled = Arrays.stream(Y).map(y -> 2 * y + 1).toArray();
    assertThatThrownBy(() -> one.fitSeries(Regressions.series(constant)))
        .hasMessageContaining("column 1 has no noise");
    assertThatThrownBy(() -> one.fitSeries(Regressions.series(Arrays.copyOf(Y, 8))))
        .hasMessageContaining("7 observation(s) cannot determine 9");
    assertThatThrownBy(
            () -> one.fitSeries(Regressions.series(Arrays.stream(Y).map(y -> 1e200 * y).toArray())))
        .hasMessageContaining("rescale");
    assertThatThrownBy(
            () ->
                Trainer.of(
                        ContinuousEncoding.of(EncodingType.LEVEL, EncodingType.LEVEL),
                        Emission.GAUSSIAN)
                    .order(0)
                    .fitSeries(Regressions.series(Y, doubled)))
        .hasMessageContaining("column 2 has no noise");
    assertThatThrownBy(
            () ->
                Trainer.of(LEVELS.withCovariates("z"), Emission.GAUSSIAN)
                    .fitSeries(Regressions.series(Y, constant)))
        .hasMessageContaining("covariate \"z\" is constant");
    assertThatThrownBy(() -> one.shared(Term.values()).fitSeries(Regressions.series(Y)))
        .hasMessageContaining("could not differ");
  }

  @ParameterizedTest
  @CsvSource({"GAUSSIAN, 0", "STUDENT_T, 0", "GAUSSIAN, 1", "STUDENT_T, 1"})
  void noStateCollapsesOntoZeroReturns(Emission emission, double prior) {
    double[] returns = noise(3);
    IntStream.range(0, 40).forEach(i -> returns[10 * i + i % 7] = 0);
    ContinuousModel model =
        fit(
            Trainer.of(ContinuousEncoding.of(EncodingType.RETURN), emission)
                .order(0)
                .states(3)
                .prior(prior),
            Regressions.series(returns));
    assertThat(Arrays.stream(values(model, "scale")).min().orElseThrow()).isGreaterThan(0.15);
  }

  @Test
  void aRegimeMayBeFarCalmerThanTheRest() {
    double[] returns = noise(4);
    IntStream.range(100, 250).forEach(t -> returns[t] *= 0.02);
    ContinuousModel model =
        fit(
            Trainer.of(ContinuousEncoding.of(EncodingType.RETURN), Emission.GAUSSIAN).order(0),
            Regressions.series(returns));
    assertThat(values(model, "scale")[0]).isCloseTo(0.02, withinPercentage(20));
  }

  @Test
  void labelsAndAnEarlierModelDecideTheStateNumbers() {
    double[] levels = noise(5);
    int[] labels = IntStream.range(0, levels.length).map(t -> t / 100 % 2).toArray();
    Arrays.setAll(levels, t -> labels[t] == 0 ? 8 + 2 * levels[t] : levels[t]);
    ContinuousModel labelled =
        fit(
            Trainer.of(LEVELS, Emission.STUDENT_T).order(0).labels(List.of(labels)),
            Regressions.series(levels));
    assertThat(values(labelled, "intercept")).containsExactly(new double[] {8, 0}, within(0.4));
    Fit warm =
        Trainer.of(LEVELS, Emission.STUDENT_T)
            .warmStart(labelled)
            .fitSeries(Regressions.series(levels));
    assertThat(values(warm.regimeModel(), "intercept"))
        .containsExactly(new double[] {8, 0}, within(0.4));
    assertThat(warm.restarts()).hasSize(4);
  }

  @Test
  void anOrderOutOfRangeIsRefusedWithTheRangeOfItsFamily() {
    SeriesData series = SeriesData.of("x", 1, 3, 2, 5);
    assertThatThrownBy(() -> Trainer.of(LEVELS, Emission.GAUSSIAN).order(13).fitSeries(series))
        .hasMessageContaining("order must be 0 to 12");
    Encoding bins = Encoding.equalWidth(EncodingType.LEVEL, new double[] {1, 5}, 2);
    assertThatThrownBy(() -> Trainer.of(bins).order(13).fitSeries(series))
        .hasMessageContaining("order must be 1 to 12");
  }

  @ParameterizedTest
  @EnumSource(Criterion.class)
  void aRangeOfStatesFindsTheTwoRegimes(Criterion criterion) {
    SeriesData series = Regressions.simulate(Regressions.twoRegimes(NORMAL), 1500, 6);
    Fit fit =
        Trainer.of(LEVELS, Emission.GAUSSIAN)
            .states(1, criterion == Criterion.AIC || criterion == Criterion.HOLDOUT ? 2 : 3)
            .select(criterion)
            .restarts(4)
            .fitSeries(series);
    assertThat(fit.regimeModel().states()).isEqualTo(2);
  }

  @Test
  void theLadderIsAsDocumented() {
    ContinuousModel ladder =
        fit(
            Trainer.of(ContinuousEncoding.of(EncodingType.RETURN), Emission.VOLATILITY),
            Regressions.series(Y));
    double[] scales = values(ladder, "scale");
    for (int k = 0; k < 11; k++) {
      assertThat(ladder.p(k, k + 1)).isCloseTo(0.004 * (11 - k), within(1e-15));
      assertThat(ladder.mu(k) * ladder.p(k, k + 1))
          .isCloseTo(ladder.mu(k + 1) * ladder.p(k + 1, k), within(1e-15));
      assertThat(Math.log(scales[k + 1] / scales[k])).isCloseTo(0.9 / Math.sqrt(11), within(1e-12));
    }
    assertThat(ladder.fit().orElseThrow().parameters()).isEqualTo(8);
  }
}
