package mom.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.SeriesData;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.RegimeModel;
import mom.model.Term;
import mom.testing.Regressions;
import mom.testing.SharedData;
import mom.training.Estimate;
import mom.training.StandardErrors;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Covariates in transitions, and counts, against optima that were computed with statsmodels 0.15,
 * hmmlearn 0.3.3 and a separate filter.
 */
class PartsOnPublishedDataTest {
  private static final ContinuousEncoding LEADING =
      Regressions.LEVELS.withTransitionCovariates("leading_lag");

  private static SeriesData filardo() {
    return SharedData.switching("filardo", 1, "growth", "leading_lag");
  }

  private static void assertMostSeedsReach(double optimum, Trainer trainer, SeriesData series) {
    long reached =
        IntStream.range(0, 20)
            .filter(
                seed ->
                    Math.abs(
                            trainer.prior(0).seed(seed).fitSeries(series).summary().logLikelihood()
                                - optimum)
                        < 0.01)
            .count();
    Figures.print("of 20 seeds, at " + optimum, (double) reached);
    assertThat(reached).isGreaterThanOrEqualTo(18);
  }

  /**
   * The errors of the slopes are those of statsmodels, whose chain starts from its stationary
   * distribution.
   */
  @ParameterizedTest
  @CsvSource({
    "0, SCALE, -604.79793, 0.633, 0.674",
    "0, COVARIATES, -601.38234, 0.679, 0.481",
    "4, AR, -565.08457, 0.752, 0.761"
  })
  void filardosTransitions(int order, Term shared, double optimum, double first, double second) {
    Trainer trainer = Trainer.of(LEADING, Emission.GAUSSIAN).order(order).shared(shared);
    assertMostSeedsReach(optimum, trainer, filardo());
    ContinuousModel model = Regressions.fit(trainer.seed(0), filardo());
    double[] errors =
        StandardErrors.of(model, List.of(model.encode(filardo()))).estimates().stream()
            .filter(one -> one.parameter().name().startsWith("transition:"))
            .mapToDouble(Estimate::standardError)
            .sorted()
            .toArray();
    Figures.print("standard errors of the slopes", errors);
    assertThat(errors[0]).isCloseTo(Math.min(first, second), withinPercentage(10));
    assertThat(errors[1]).isCloseTo(Math.max(first, second), withinPercentage(10));
  }

  private static List<String> warnings(RegimeModel model) {
    RegimeFilter filter = Inference.of(model).filter();
    filter.updateAll(model.encode(filardo()));
    return Inference.of(model).warnings(filter, model.encode(filardo()), Integer::toString);
  }

  @Test
  void aLikelihoodWithoutAFiniteMaximumGetsThePriorOrAWarning() {
    Trainer trainer = Trainer.of(LEADING, Emission.GAUSSIAN).order(4).shared(Term.AR, Term.SCALE);
    ContinuousModel smoothed = Regressions.fit(trainer, filardo());
    assertThat(Arrays.stream(Regressions.values(smoothed, "transition:leading_lag")).boxed())
        .allMatch(slope -> Math.abs(slope) < 6);
    assertThat(warnings(smoothed)).isEmpty();
    assertThat(warnings(Regressions.fit(trainer.prior(0), filardo())))
        .anyMatch(warning -> warning.contains("no finite maximum"));
  }

  @ParameterizedTest
  @CsvSource({"1, -391.918928", "2, -341.95199", "3, -328.58839"})
  void earthquakes(int states, double optimum) {
    assertMostSeedsReach(
        optimum,
        Trainer.of(Regressions.LEVELS, Emission.POISSON).states(states),
        SharedData.switching("earthquakes", 1, "count"));
  }
}
