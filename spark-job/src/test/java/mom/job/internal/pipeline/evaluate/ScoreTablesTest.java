package mom.job.internal.pipeline.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import mom.evaluation.BackTest;
import mom.evaluation.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreTablesTest {
  private static BackTest backTest(
      double level, int rows, double hits, double kupiec, double christoffersen) {
    return new BackTest(
        level,
        rows,
        new double[] {hits, 0},
        new double[] {2, 1},
        new double[] {kupiec, 1},
        new double[] {christoffersen, 1});
  }

  /** The model is ten standard errors ahead. */
  private static Scores scores(List<String> covariates, BackTest... tests) {
    return new Scores(
        List.of("mom", "range-gjr"),
        500,
        new double[] {3, 2},
        new double[] {Double.NaN, 0.1},
        true,
        List.of(tests),
        0,
        covariates);
  }

  private static String lastLine(Scores scores) {
    List<String> lines = ScoreText.of(scores, 1, true).lines().toList();
    return lines.get(lines.size() - 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.01 | 500 | 0.012 | 0.6 | 0.7 | a clear lead | passed its back-test
          0.01 | 100 | 0.01 | 0.9 | 0.9 | a clear lead | has too few rows
          0.01 | 500 | 0.094 | 0 | 0.5 | log score only | failed its back-test, as 9.40% of values were below the 1% quantile
          0.975 | 500 | 0.094 | 0 | 0.5 | log score only | 9.40% of values were above the 97.5% quantile
          0.01 | 500 | 0.012 | 0.6 | 0.001 | a clear lead | failed its back-test, as its hits at 1% are not independent
          0.01 | 500 | 0 | 0.002 | 1 | a clear lead | on the safe side
          """)
  void theLastLineJudgesTheQuantilesToo(
      double level,
      int rows,
      double hits,
      double kupiec,
      double christoffersen,
      String lead,
      String risk) {
    assertThat(lastLine(scores(List.of(), backTest(level, rows, hits, kupiec, christoffersen))))
        .contains(lead, risk, "range-gjr has the lowest pinball loss")
        .doesNotContain("covariate");
  }

  @Test
  void itNamesACovariateThatABaselineHasNotSeen() {
    assertThat(lastLine(scores(List.of("market"))))
        .contains("covariate(s) market", "range-gjr had not");
  }

  @Test
  void furtherLevelsFollowTheUsualOnes() {
    BackTest[] tests = {
      backTest(0.01, 9, 0, 1, 1),
      backTest(0.05, 9, 0, 1, 1),
      backTest(0.025, 9, 0, 1, 1),
      backTest(0.9, 9, 0, 1, 1)
    };
    Map<?, ?> figures = (Map<?, ?>) ScoreTables.json(scores(List.of(), tests)).get("mom");
    assertThat(figures.keySet().toString())
        .contains("standard_error, hits_01, hits_05, pinball_01, pinball_05, kupiec_p_01, ")
        .contains("christoffersen_p_05, hits_025, hits_90, pinball_025, ");
  }
}
