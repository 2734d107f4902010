package mom.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.internal.em.EmSettings;
import mom.internal.em.LocalTraining;
import mom.internal.em.RestartStrategy;
import mom.internal.em.Start;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.internal.family.Families;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.ModelJson;
import mom.model.Observations;
import mom.model.Parameter;
import mom.model.RegimeModel;
import mom.model.Regression;
import mom.testing.ContinuousEnumeration;
import mom.testing.Regressions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Inference and the E-step of the continuous family, against a listing of all paths. */
class ContinuousLawsTest {
  private record Case(ContinuousModel model, SeriesData series) {}

  static IntStream seeds() {
    return IntStream.range(0, 96);
  }

  private static double[] distribution(Random random, int size, int zeroAt) {
    double[] weights =
        IntStream.range(0, size)
            .mapToDouble(i -> i == zeroAt ? 0 : 0.1 + random.nextDouble())
            .toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** Some cases have zeros in p, gaps, or an outlier that underflows every state but one. */
  private static Case draw(int seed) {
    Random random = new Random(seed * 7919L);
    int states = seed % 12 == 11 ? 4 : 1 + seed % 3;
    int columns = 1 + random.nextInt(2);
    int order = random.nextInt(3);
    String[] covariates = random.nextBoolean() ? new String[] {"z"} : new String[0];
    boolean zeros = states > 1 && random.nextInt(3) == 0;
    double[][] p =
        IntStream.range(0, states)
            .mapToObj(x -> distribution(random, states, zeros && x > 0 ? 0 : -1))
            .toArray(double[][]::new);
    List<Regression> regressions = new ArrayList<>();
    for (int x = 0; x < states; x++) {
      regressions.add(
          Regression.of(
              IntStream.range(0, columns)
                  .mapToObj(
                      i ->
                          random
                              .doubles(1 + (long) order * columns + covariates.length, -0.5, 0.5)
                              .toArray())
                  .toArray(double[][]::new),
              IntStream.range(0, columns)
                  .mapToObj(i -> random.doubles(i + 1L, 0.5, 2).toArray())
                  .toArray(double[][]::new)));
    }
    ContinuousEncoding encoding =
        ContinuousEncoding.of(
                Collections.nCopies(columns, EncodingType.LEVEL).toArray(EncodingType[]::new))
            .withCovariates(covariates);
    boolean normal = random.nextBoolean();
    ContinuousModel model =
        ContinuousModel.builder(encoding, p, regressions)
            .mu(distribution(random, states, -1))
            .emission(
                normal ? Emission.GAUSSIAN : Emission.STUDENT_T, normal ? Regressions.NORMAL : 4.5)
            .build();
    double[][] data =
        Stream.generate(() -> random.doubles(order + 6L, -3, 3).toArray())
            .limit((long) columns + covariates.length)
            .toArray(double[][]::new);
    data[0][order + 1] = random.nextInt(3) == 0 ? 150 : data[0][order + 1];
    data[random.nextInt(data.length)][order + 3] = random.nextInt(3) == 0 ? Double.NaN : 1;
    return new Case(model, Regressions.series(data));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void filterSmootherAndViterbi(int seed) {
    Case one = draw(seed);
    ContinuousEnumeration all = new ContinuousEnumeration(one.model, one.series);
    Inference inference = Inference.of(one.model);
    Observations data = one.model.encode(one.series);
    assertThat(inference.filter().updateAll(data)).isCloseTo(all.logLikelihood, within(1e-8));
    int history = one.model.conditionOn();
    assertThat(inference.smooth(data))
        .hasSize(6)
        .allSatisfy(
            at -> {
              assertThat(at.smoothed())
                  .containsExactly(all.smoothed[at.index() - history], within(1e-9));
              assertThat(at.filtered())
                  .containsExactly(
                      new ContinuousEnumeration(one.model, one.series.slice(0, at.index() + 1))
                          .smoothed[at.index() - history],
                      within(1e-9));
            });
    Viterbi path = inference.viterbi(data, Viterbi.Variant.JOINT);
    assertThat(path.logProbability()).isCloseTo(all.best, within(1e-8));
    // Across a gap, two paths can use the same transitions in another order.
    if (IntStream.range(0, data.length()).noneMatch(data::isMissing)) {
      assertThat(path.x0()).hasValue(all.bestPath[0]);
      assertThat(Arrays.copyOfRange(path.states(), history, data.length()))
          .isEqualTo(Arrays.copyOfRange(all.bestPath, 1, 7));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theEStep(int seed) {
    Case one = draw(seed);
    ContinuousEnumeration all = new ContinuousEnumeration(one.model, one.series);
    int states = one.model.states();
    EmSettings settings =
        new EmSettings(
            states, one.model.order(), 0, 1, 0, 0.0, 0, 0, true, Set.of(Parameter.values()), null);
    Observations data = one.model.encode(one.series);
    LocalTraining twice =
        new LocalTraining(
            new TrainingTask(
                "m",
                Families.of(one.model),
                List.of(settings),
                new Start(one.model, false, null, false)),
            TrainingSeries.numbered(List.of(data, data), null));
    RestartStrategy strategy = twice.problem().strategy("m", settings);
    double[] halves =
        Arrays.stream(twice.statistics(strategy.eStep(), new double[][] {strategy.start(0)})[0])
            .map(sum -> sum / 2)
            .toArray();
    assertThat(halves[halves.length - 1]).isCloseTo(all.logLikelihood, within(1e-7));
    for (int x = 0; x <= states; x++) {
      assertThat(Arrays.copyOfRange(halves, x * states, (x + 1) * states))
          .containsExactly(x < states ? all.transitions[x] : all.first, within(1e-8));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSavedFilterAndASavedModelGoOnWithTheSameBits(int seed) throws IOException {
    Case one = draw(seed);
    Observations data = one.model.encode(one.series);
    RegimeModel read =
        ModelJson.readAny(new java.io.StringReader(ModelJson.format(one.model))).get(0);
    RegimeFilter unbroken = Inference.of(one.model).filter();
    for (int t = 0; t < data.length(); t++) {
      RegimeFilter restored = Inference.of(read).filter();
      restored.restore(unbroken.save());
      assertThat(restored.update(data.slice(t, t + 1), 0)).isEqualTo(unbroken.update(data, t));
    }
  }

  @Test
  void aStateThatUnderflowsCanProveTrue() {
    ContinuousModel model =
        ContinuousModel.builder(
                Regressions.LEVELS,
                new double[][] {{1, 0}, {0, 1}},
                List.of(Regression.of(1, 0), Regression.of(1, 50)))
            .build();
    SeriesData series = SeriesData.of("s", 0, 0, 50, 50, 50);
    Inference inference = Inference.of(model);
    assertThat(inference.filter().updateAll(model.encode(series)))
        .isCloseTo(new ContinuousEnumeration(model, series).logLikelihood, within(1e-9));
    assertThat(inference.smooth(model.encode(series)))
        .allSatisfy(at -> assertThat(at.smoothed()[1]).isCloseTo(1, within(1e-9)));
  }

  @Test
  void aLongSeriesIsSmoothedAcrossChunks() {
    ContinuousModel model = Regressions.twoRegimes(5);
    SeriesData series = Regressions.simulate(model, 9000, 1);
    List<Smoother.Position> whole = new ArrayList<>();
    Inference.of(model).smooth(model.encode(series)).forEach(whole::add);
    // Five hundred steps make the chain forget where a window begins and ends.
    for (Smoother.Position at :
        Inference.of(model).smooth(model.encode(series.slice(3500, 4700)))) {
      if (at.index() > 500 && at.index() < 700) {
        assertThat(whole.get(3499 + at.index()).smoothed())
            .containsExactly(at.smoothed(), within(1e-10));
      }
    }
  }

  private static ContinuousModel returns(double nu) {
    return ContinuousModel.builder(
            ContinuousEncoding.of(EncodingType.RETURN),
            new double[][] {{0.9, 0.1}, {0.2, 0.8}},
            List.of(Regression.of(0.01, 0.001), Regression.of(0.03, -0.002)))
        .mu(0.6, 0.4)
        .emission(nu == Regressions.NORMAL ? Emission.GAUSSIAN : Emission.STUDENT_T, nu)
        .build();
  }

  /** The expected values are from SciPy 1.17's root finder and quadrature. */
  @ParameterizedTest
  @CsvSource({
    "Infinity, -0.06013794571585823, -0.07155068299213256, 0.02015242913397787",
    "5, -0.0782488517223997, -0.1065262251344142, 0.02598949253913971"
  })
  void theNextStepIsExact(double nu, double quantile, double shortfall, double volatility) {
    Inference inference = Inference.of(returns(nu));
    Predictive next = inference.risk(inference.filter(), "s", 1).get(0);
    assertThat(new double[] {next.quantile(0.01), next.shortfall(0.01), next.volatility()})
        .containsExactly(new double[] {quantile, shortfall, volatility}, within(1e-9));
  }

  @Test
  void laterStepsAddUpTheChanges() {
    Inference inference = Inference.of(returns(Regressions.NORMAL));
    Forecast states = inference.filter().forecast(10);
    double mean =
        IntStream.rangeClosed(1, 10)
            .mapToDouble(step -> 0.001 - 0.003 * states.states(step)[1])
            .sum();
    double variance =
        IntStream.rangeClosed(1, 10)
            .mapToDouble(step -> 1e-4 + 8e-4 * states.states(step)[1])
            .sum();
    Predictive tenth = inference.risk(inference.filter(), "s", 10).get(9);
    assertThat(tenth.mean()).isCloseTo(mean, within(5e-4));
    assertThat(tenth.volatility()).isCloseTo(Math.sqrt(variance), withinPercentage(5));
    assertThat(tenth.shortfall(0.05)).isLessThan(tenth.quantile(0.05));
  }

  @Test
  void aValueBeyondEveryDensityIsImpossibleAndTheFilterGoesOn() {
    ContinuousModel model = returns(Regressions.NORMAL);
    Observations data = model.encode(SeriesData.of("s", 1e300, 0.01));
    assertThat(Inference.of(model).firstImpossible(data)).hasValue(0);
    assertThat(Inference.of(model).smooth(data))
        .allSatisfy(
            at -> assertThat(Arrays.stream(at.smoothed()).sum()).isCloseTo(1, within(1e-12)));
  }
}
