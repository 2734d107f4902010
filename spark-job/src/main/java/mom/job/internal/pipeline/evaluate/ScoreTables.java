package mom.job.internal.pipeline.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mom.evaluation.BackTest;
import mom.evaluation.Prediction;
import mom.evaluation.Scores;
import mom.job.internal.report.RiskStep;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import org.jspecify.annotations.Nullable;

/** Says how the model did against its baselines. */
public final class ScoreTables {
  private record Figure(String name, Function<BackTest, double[]> byMethod) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("hits", BackTest::hits),
          new Figure("pinball", BackTest::pinballLosses),
          new Figure("kupiec_p", BackTest::kupiec),
          new Figure("christoffersen_p", BackTest::christoffersen));

  private ScoreTables() {}

  /** Returns a method's figures by column, in the order of {@code evaluation.csv}. */
  private static Map<String, @Nullable Double> figures(Scores scores, int method) {
    Map<String, @Nullable Double> figures = new LinkedHashMap<>();
    figures.put("mean_log_score", scores.means()[method]);
    figures.put("mom_lead", Cells.number(scores.lead(method)));
    figures.put("standard_error", Cells.number(scores.standardErrors()[method]));
    // The columns of the usual levels keep their places, whatever others are asked for.
    List<BackTest> tests = scores.backTests();
    int usual = Math.min(tests.size(), Prediction.LEVELS.size());
    for (List<BackTest> some :
        List.of(tests.subList(0, usual), tests.subList(usual, tests.size()))) {
      FIGURES.forEach(
          figure ->
              some.forEach(
                  test ->
                      figures.put(
                          RiskStep.column(figure.name(), test.level()),
                          figure.byMethod().apply(test)[method])));
    }
    return figures;
  }

  /** Returns {@code evaluation.csv}. It has the back-test's columns if any series has one. */
  static Table<PredictedSeries> table(Scores overall) {
    return new Table.Columns()
        .add(Table.Type.TEXT, "id", "method")
        .add(Table.Type.INTEGER, "observations")
        .add(Table.Type.NUMBER, figures(overall, 0).keySet().toArray(String[]::new))
        .table(
            "evaluation",
            (rows, predicted) -> {
              Scores scores = predicted.sums().scores();
              for (int method = 0; method < scores.methods().size(); method++) {
                List<@Nullable Object> row =
                    new ArrayList<>(
                        List.of(
                            predicted.series().id(),
                            scores.methods().get(method),
                            scores.observations()));
                row.addAll(figures(scores, method).values());
                rows.add(row.toArray());
              }
            });
  }

  /** The overall result, for {@code run.json}. */
  public static Map<String, Object> json(Scores scores) {
    Map<String, Object> json = new LinkedHashMap<>();
    for (int method = 0; method < scores.methods().size(); method++) {
      Map<String, @Nullable Object> own = new LinkedHashMap<>(figures(scores, method));
      own.put("score", scores.densities() ? "log_density" : "log_probability");
      json.put(scores.methods().get(method), own);
    }
    return json;
  }
}
