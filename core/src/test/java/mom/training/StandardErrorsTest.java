package mom.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.inference.Simulator;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Model;
import mom.model.Observations;
import mom.model.RegimeModel;
import mom.model.Sequence;
import mom.testing.Models;
import mom.testing.Regressions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandardErrorsTest {
  private static final int SERIES = 200;

  private static List<Estimate> estimates(RegimeModel model, Observations data) {
    return StandardErrors.of(model, List.of(data)).estimates();
  }

  /**
   * Returns the share of the intervals that hold the truth. One that is missing counts as a miss.
   */
  private static double coverage(
      String name, RegimeModel truth, IntFunction<List<Estimate>> ofSeed) {
    List<RegimeModel.NamedValue> values = truth.parameters();
    double share =
        IntStream.range(0, SERIES)
            .mapToObj(ofSeed)
            .flatMapToInt(
                found ->
                    IntStream.range(0, values.size())
                        .filter(i -> !values.get(i).name().equals("mu"))
                        .map(
                            i ->
                                found.get(i).lower() < values.get(i).value()
                                        && values.get(i).value() < found.get(i).upper()
                                    ? 1
                                    : 0))
            .average()
            .orElseThrow();
    System.out.println("coverage of 95% intervals, " + name + ": " + share);
    return share;
  }

  @ParameterizedTest
  @ValueSource(doubles = {Regressions.NORMAL, 5})
  void intervalsCoverTheTruthOfAContinuousModel(double nu) {
    ContinuousModel truth = Regressions.twoRegimes(nu);
    assertThat(
            coverage(
                truth.emission().toString(),
                truth,
                seed -> {
                  SeriesData series = Regressions.simulate(truth, 1000, seed);
                  RegimeModel model =
                      Regressions.fit(
                          Trainer.of(Regressions.LEVELS, truth.emission()).restarts(2), series);
                  return estimates(model, model.encode(series));
                }))
        .isBetween(0.92, 0.98);
  }

  @ParameterizedTest
  @CsvSource({"0", "''"})
  void intervalsCoverTheTruthOfP(String prior) {
    Model truth =
        Models.of(
            new double[][] {{0.97, 0.03}, {0.05, 0.95}},
            new double[][] {{0.7, 0.2, 0.1}, {0.6, 0.3, 0.1}, {0.6, 0.2, 0.2}},
            new double[][] {{0.2, 0.2, 0.6}, {0.1, 0.3, 0.6}, {0.1, 0.2, 0.7}});
    assertThat(
            coverage(
                "p under prior " + (prior.isEmpty() ? "auto" : prior),
                truth,
                seed -> {
                  Sequence symbols = new Simulator(truth, seed).next(2000);
                  Trainer trainer = Trainer.from(truth);
                  return estimates(
                      (prior.isEmpty() ? trainer : trainer.prior(0)).fit(symbols).model(), symbols);
                }))
        .isBetween(0.9, 0.99);
  }

  @Test
  void oneStateGivesTheErrorsOfLeastSquares() {
    SeriesData series = Regressions.series(new Random(1).doubles(500).toArray());
    ContinuousModel model =
        Regressions.fit(
            Trainer.of(Regressions.LEVELS, Emission.GAUSSIAN).states(1).order(0).prior(0), series);
    double scale = Regressions.values(model, "scale")[0];
    List<Estimate> found = estimates(model, model.encode(series));
    assertThat(found.get(1).standardError())
        .isCloseTo(scale / Math.sqrt(500), withinPercentage(0.01));
    assertThat(found.get(2).standardError())
        .isCloseTo(scale / Math.sqrt(1000), withinPercentage(0.01));
  }

  /** By Bartlett's decomposition, ln of a diagonal entry has the variance 1 / (2 n). */
  @Test
  void theDiagonalOfAVectorsScaleGetsAnIntervalInItsLogarithm() {
    Random random = new Random(1);
    SeriesData series =
        Regressions.series(random.doubles(50).toArray(), random.doubles(50).toArray());
    ContinuousEncoding vector = ContinuousEncoding.of(EncodingType.LEVEL, EncodingType.LEVEL);
    ContinuousModel model =
        Regressions.fit(Trainer.of(vector, Emission.GAUSSIAN).states(1).order(0).prior(0), series);
    List<Estimate> found = estimates(model, model.encode(series));
    double factor = Math.exp(1.959964 / Math.sqrt(2 * 50));
    assertThat(found)
        .filteredOn(one -> List.of("scale_1_1", "scale_2_2").contains(one.parameter().name()))
        .hasSize(2)
        .allSatisfy(
            one -> {
              double value = one.parameter().value();
              assertThat(one.lower()).isCloseTo(value / factor, withinPercentage(0.01));
              assertThat(one.upper()).isCloseTo(value * factor, withinPercentage(0.01));
            });
    assertThat(found)
        .filteredOn(one -> one.parameter().name().equals("scale_2_1"))
        .singleElement()
        .satisfies(
            one ->
                assertThat((one.lower() + one.upper()) / 2)
                    .isCloseTo(one.parameter().value(), withinPercentage(1e-6)));
  }

  @Test
  void aParameterOnItsBoundaryGetsAReasonInstead() {
    SeriesData series =
        Regressions.series(
            IntStream.range(0, 400)
                .mapToDouble(t -> Math.sin(1.7 * t * t) + (t < 200 ? 0 : 9))
                .toArray());
    ContinuousModel model =
        Regressions.fit(
            Trainer.of(Regressions.LEVELS, Emission.STUDENT_T).order(0).prior(0), series);
    StandardErrors errors = StandardErrors.of(model, List.of(model.encode(series)));
    assertThat(errors.notes()).singleElement().asString().contains("boundary", "p from", "nu");
    assertThat(errors.estimates())
        .filteredOn(one -> one.parameter().name().equals("intercept"))
        .hasSize(2)
        .allMatch(one -> one.standardError() > 0);
  }
}
