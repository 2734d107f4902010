package mom.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.diagnostics.StateDiagnostics;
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
import mom.testing.FitLaws;
import mom.testing.Part;
import mom.testing.Regressions;
import mom.training.Estimate;
import mom.training.Fit;
import mom.training.StandardErrors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The laws that every part of the continuous chain must keep. */
class PartLawsTest {
  private static final int ROWS = 7;

  static Stream<Arguments> seeded() {
    return Stream.of(Part.values())
        .flatMap(part -> IntStream.range(0, 6).mapToObj(seed -> Arguments.of(part, seed)));
  }

  /** Some have a gap in a value or a covariate, and some a value of 0. */
  private static SeriesData awkward(Part part, int[] states, int seed) {
    SeriesData series = part.simulate(states, seed);
    Regressions.column(series, 0)[2] *= seed % 2;
    if (seed % 3 > 0) {
      Regressions.column(series, (seed % 3 - 1) * (series.columns().size() - 1))[4] = Double.NaN;
    }
    return series;
  }

  @ParameterizedTest
  @MethodSource("seeded")
  void inferenceAgreesWithAListingOfAllPaths(Part part, int seed) {
    SeriesData series = awkward(part, new int[ROWS], seed);
    ContinuousEnumeration all = new ContinuousEnumeration(part.model, series);
    Inference inference = Inference.of(part.model);
    Observations data = part.model.encode(series);
    assertThat(inference.filter().updateAll(data)).isCloseTo(all.logLikelihood, within(1e-9));
    assertThat(inference.viterbi(data, Viterbi.Variant.JOINT).logProbability())
        .isCloseTo(all.best, within(1e-9));
    assertThat(inference.smooth(data))
        .hasSize(ROWS - part.model.order())
        .allSatisfy(
            at -> {
              int step = at.index() - part.model.order();
              assertThat(at.smoothed()).containsExactly(all.smoothed[step], within(1e-10));
              assertThat(at.filtered())
                  .containsExactly(
                      new ContinuousEnumeration(part.model, series.slice(0, at.index() + 1))
                          .smoothed[step],
                      within(1e-10));
            });
  }

  @ParameterizedTest
  @MethodSource("seeded")
  void theEStepAgreesWithAListingOfThePathsThroughTheKnownStates(Part part, int seed) {
    int[] known = new int[ROWS];
    SeriesData series = awkward(part, known, seed);
    Arrays.setAll(known, t -> seed < 3 || t % 2 == 0 ? -1 : known[t]);
    // Training takes a missing covariate at its mean in this very series.
    ContinuousModel model =
        part.model.toBuilder()
            .columnMeans(
                IntStream.range(0, series.columns().size())
                    .mapToDouble(
                        i ->
                            Arrays.stream(Regressions.column(series, i))
                                .filter(Double::isFinite)
                                .average()
                                .orElseThrow())
                    .toArray())
            .build();
    ContinuousEnumeration all = new ContinuousEnumeration(model, series, known);
    int states = part.model.states();
    EmSettings settings =
        new EmSettings(
            states, part.model.order(), 0, 1, 0, 0.0, 0, 0, true, Set.of(Parameter.values()), null);
    LocalTraining training =
        new LocalTraining(
            new TrainingTask(
                "m",
                Families.of(model),
                List.of(settings),
                new Start(model, false, null, false, true)),
            TrainingSeries.numbered(
                List.of(part.model.encode(series).withKnownStates(known)), null));
    RestartStrategy strategy = training.problem().strategy("m", settings);
    double[] statistics =
        training.statistics(strategy.eStep(), new double[][] {strategy.start(0)})[0];
    assertThat(statistics[statistics.length - 1]).isCloseTo(all.logLikelihood, within(1e-8));
    assertThat(Arrays.copyOfRange(statistics, states * states, states * (states + 1)))
        .containsExactly(all.first, within(1e-9));
    for (int slot = 0; slot < states * states; slot++) {
      // A pause is a stay in the listing, and no row at all in training.
      if (slot / states != slot % states) {
        assertThat(statistics[slot])
            .isCloseTo(all.transitions[slot / states][slot % states], within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeded")
  void theObjectiveNeverFallsAndEndsWhereTheFilterSays(Part part, int seed) {
    SeriesData series = awkward(part, new int[200], seed);
    Fit fit =
        part.trainer()
            .prior(seed % 2)
            .plain(seed < 2)
            .seed(seed)
            .restarts(2)
            .maxIterations(60)
            .fitSeries(series, series.slice(0, 40));
    FitLaws.assertSound(fit, series, series.slice(0, 40));
    double[] trace = fit.summary().trace();
    assertThat(trace[trace.length - 1]).isGreaterThan(trace[0]);
  }

  @ParameterizedTest
  @EnumSource
  void aFitRecoversTheModelOfItsOwnSimulationWithinItsStandardErrors(Part part) {
    SeriesData series = part.simulate(new int[4000], 1);
    RegimeModel found = part.trainer().prior(0).restarts(3).fitSeries(series).regimeModel();
    found =
        found.renumbered(
            StateDiagnostics.of(found, series, found.encode(series), part.model).alignedOrder());
    List<Estimate> estimates = StandardErrors.of(found, List.of(found.encode(series))).estimates();
    List<RegimeModel.NamedValue> truth = part.model.parameters();
    assertThat(estimates).hasSameSizeAs(truth);
    for (int i = 0; i < truth.size(); i++) {
      RegimeModel.NamedValue one = truth.get(i);
      // The volatility model's p is fixed, and its simulation has no unchanged price.
      if (!one.name().matches(found.hasOrderedStates() ? "mu|p|scale:stale" : "mu")) {
        assertThat(estimates.get(i).standardError())
            .as(one.toString())
            .isLessThan(one.name().equals("nu") ? 1 : 0.25);
        assertThat(estimates.get(i).parameter().value())
            .as(one.toString())
            .isCloseTo(one.value(), within(4 * estimates.get(i).standardError()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSavedModelAndASavedFilterGoOnWithTheSameBits(Part part) throws IOException {
    String json = ModelJson.format(part.model);
    RegimeModel read = ModelJson.readAny(new StringReader(json)).get(0);
    assertThat(ModelJson.format(read))
        .isEqualTo(json)
        .startsWith(part == Part.GAUSSIAN ? "{\"format\":2" : "{\"format\":3");
    assertThat(read.parameters()).isEqualTo(part.model.parameters());
    Observations data = read.encode(awkward(part, new int[20], 2));
    RegimeFilter unbroken = Inference.of(part.model).filter();
    RegimeFilter restored = Inference.of(read).filter();
    for (int t = 0; t < data.length(); t++) {
      restored = Inference.of(read).filter();
      restored.restore(unbroken.save());
      assertThat(restored.update(data.slice(t, t + 1), 0)).isEqualTo(unbroken.update(data, t));
    }
    assertThat(Inference.of(read).risk(restored, "a", 2).get(1).quantile(0.05))
        .isEqualTo(Inference.of(part.model).risk(unbroken, "b", 2).get(1).quantile(0.05));
  }

  @ParameterizedTest
  @EnumSource
  void riskIsThatOfSimulatedPaths(Part part) {
    Inference inference = Inference.of(part.model);
    RegimeFilter filter = inference.filter();
    filter.updateAll(part.model.encode(awkward(part, new int[40], 0)));
    List<Predictive> risk = inference.risk(filter, "s", 3);
    double[][] paths = new double[3][30_000];
    for (int path = 0; path < paths[0].length; path++) {
      Supplier<Inference.Draw> steps =
          inference.simulate(filter, new double[0], new double[0][], "s", path);
      for (int step = 0; step < 3; step++) {
        paths[step][path] =
            (Double) steps.get().values().get(0)
                + (step > 0 && part == Part.VOLATILITY ? paths[step - 1][path] : 0);
      }
    }
    for (int step = 0; step < 3; step++) {
      double[] sorted = Arrays.stream(paths[step]).sorted().toArray();
      double mean = Arrays.stream(sorted).average().orElseThrow();
      double deviation =
          Math.sqrt(
              Arrays.stream(sorted)
                  .map(value -> Math.pow(value - mean, 2))
                  .average()
                  .orElseThrow());
      assertThat(risk.get(step).mean()).isCloseTo(mean, within(0.04 * deviation));
      assertThat(risk.get(step).volatility()).isCloseTo(deviation, withinPercentage(6));
      assertThat(risk.get(step).shortfall(0.1))
          .isCloseTo(
              Arrays.stream(sorted, 0, 3000).average().orElseThrow(), within(0.15 * deviation));
      assertThat(risk.get(step).upperShortfall(0.9))
          .isCloseTo(
              Arrays.stream(sorted, 27_000, 30_000).average().orElseThrow(),
              within(0.15 * deviation));
    }
  }

  /** One state, y = 0.1 + 0.5 y + error: each error weighs 1, 1.5 and 1.75 in the sum of three. */
  @Test
  void theMomentsOfASumAreExact() {
    ContinuousModel model =
        ContinuousModel.builder(
                ContinuousEncoding.of(EncodingType.RETURN),
                new double[][] {{1}},
                List.of(Regression.of(2, 0.1, 0.5)))
            .emission(Emission.STUDENT_T, 3)
            .build();
    RegimeFilter filter = Inference.of(model).filter();
    filter.updateAll(model.encode(SeriesData.of("s", 0, 4)));
    Predictive third = Inference.of(model).risk(filter, "s", 3).get(2);
    assertThat(third.mean()).isCloseTo(2.1 + 1.15 + 0.675, within(1e-12));
    assertThat(third.volatility())
        .isCloseTo(2 * Math.sqrt(3 * (1 + 1.5 * 1.5 + 1.75 * 1.75)), within(1e-12));
  }

  @Test
  void aLongSeriesWithCovariatesInItsTransitionsIsSmoothedAcrossChunks() {
    Part part = Part.TRANSITION_COVARIATE;
    SeriesData series = part.simulate(new int[4300], 1);
    List<Smoother.Position> whole = new ArrayList<>();
    Inference.of(part.model).smooth(part.model.encode(series)).forEach(whole::add);
    for (Smoother.Position at :
        Inference.of(part.model).smooth(part.model.encode(series.slice(3900, 4300)))) {
      if (at.index() > 150) {
        assertThat(whole.get(3900 + at.index()).smoothed())
            .containsExactly(at.smoothed(), within(1e-14));
      }
    }
  }
}
