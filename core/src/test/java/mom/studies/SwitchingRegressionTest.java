package mom.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.FitSummary;
import mom.model.Term;
import mom.testing.Regressions;
import mom.testing.SharedData;
import mom.training.StandardErrors;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Switching regressions on published data, against direct optimisation and statsmodels. */
class SwitchingRegressionTest {
  @ParameterizedTest
  @CsvSource({
    "areturns, 1, areturns, 1, false, 520, -745.777008",
    "fedfunds, 1, fedfunds, 1, true, 225, -264.686741",
    "fedfunds, 1, fedfunds, 1, false, 225, -226.007204",
    "fedfunds, 4, fedfunds ogap inf, 1, true, 222, -229.219641",
    "gnp, 1, growth, 0, false, 135, -190.430379"
  })
  void everySeedReachesTheReferenceOptimum(
      String file,
      int firstRow,
      String names,
      int order,
      boolean oneScale,
      int rows,
      double optimum) {
    String[] columns = names.split(" ", -1);
    SeriesData series = SharedData.switching(file, firstRow, columns);
    ContinuousEncoding encoding =
        Regressions.LEVELS.withCovariates(Arrays.copyOfRange(columns, 1, columns.length));
    for (int seed = 0; seed < Figures.SEEDS; seed++) {
      FitSummary fit =
          Trainer.of(encoding, Emission.GAUSSIAN)
              .order(order)
              .prior(0)
              .seed(seed)
              .shared(oneScale ? new Term[] {Term.SCALE} : new Term[0])
              .fitSeries(series)
              .summary();
      assertThat(fit.observations()).isEqualTo(rows);
      assertThat(fit.logLikelihood()).as("seed " + seed).isCloseTo(optimum, within(1e-3));
    }
  }

  /**
   * Statsmodels 0.13.5 gives the errors of variances, which are twice the scale times that of the
   * scale.
   */
  @Test
  void standardErrorsAreThoseOfStatsmodels() {
    SeriesData series = SharedData.switching("areturns", 1, "areturns");
    ContinuousModel model =
        Regressions.fit(Trainer.of(Regressions.LEVELS, Emission.GAUSSIAN).prior(0), series);
    double[] errors =
        StandardErrors.of(model, List.of(model.encode(series))).estimates().stream()
            .filter(one -> one.parameter().to() != 1 && !one.parameter().name().equals("mu"))
            .mapToDouble(
                one ->
                    one.standardError()
                        * (one.parameter().name().equals("scale")
                            ? 2 * one.parameter().value()
                            : 1))
            .toArray();
    double[] expected = {
      0.063439, 0.066257, 0.078285, 0.030186, 0.061051, 0.278420, 0.085784, 0.405404
    };
    double[] ratios =
        IntStream.range(0, expected.length).mapToDouble(i -> errors[i] / expected[i]).toArray();
    Figures.print("standard errors over those of statsmodels", ratios);
    assertThat(Arrays.stream(ratios).boxed())
        .allSatisfy(ratio -> assertThat(ratio).isBetween(0.95, 1.05));
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "STUDENT_T"})
  void aShareWithManyUnchangedPricesKeepsItsScales(Emission emission) {
    double[] closes = SharedData.assets().get("SPLP");
    double meanAbsolute =
        Arrays.stream(EncodingType.LOG_RETURN.transform(closes))
            .map(Math::abs)
            .average()
            .orElseThrow();
    ContinuousModel model =
        Regressions.fit(
            Trainer.of(ContinuousEncoding.of(EncodingType.LOG_RETURN), emission).states(3).prior(0),
            SeriesData.of("SPLP", closes));
    assertThat(Regressions.values(model, "scale")[0]).isGreaterThan(0.24 * meanAbsolute);
  }
}
