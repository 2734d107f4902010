package mom.job.internal.pipeline.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import mom.evaluation.BackTest;
import mom.evaluation.Scores;
import mom.internal.math.Likeliest;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.DriverTable;
import mom.job.internal.tables.Table;
import org.jspecify.annotations.Nullable;

/** Says how the model did against its baselines. */
public final class ScoreTables {
  /** A lead of fewer standard errors than this may well be chance. */
  private static final double CLEAR_LEAD = 2;

  private ScoreTables() {}

  /** Returns a name such as {@code hits_05}. */
  static String atLevel(String name, double level) {
    return format("%s_%02d", name, Math.round(100 * level));
  }

  /** Returns a method's figures by column, in the order of {@code evaluation.csv}. */
  private static Map<String, @Nullable Double> figures(Scores scores, int method) {
    Map<String, @Nullable Double> figures = new LinkedHashMap<>();
    figures.put("mean_log_score", scores.means()[method]);
    figures.put("mom_lead", Cells.number(scores.lead(method)));
    figures.put("standard_error", Cells.number(scores.standardErrors()[method]));
    for (BackTest test : scores.backTests()) {
      figures.put(atLevel("hits", test.level()), test.hits()[method]);
    }
    for (BackTest test : scores.backTests()) {
      figures.put(atLevel("pinball", test.level()), test.pinballLosses()[method]);
    }
    return figures;
  }

  /** Returns {@code evaluation.csv}. It has the back-test's columns if any series has one. */
  public static DriverTable table(SortedMap<String, SeriesScores> results, Scores overall) {
    DriverTable table =
        new DriverTable("evaluation")
            .columns(Table.Type.TEXT, "id", "method")
            .columns(Table.Type.INTEGER, "observations")
            .columns(Table.Type.NUMBER, figures(overall, 0).keySet().toArray(String[]::new));
    results.forEach(
        (id, result) -> {
          Scores scores = result.sums().scores();
          for (int method = 0; method < scores.methods().size(); method++) {
            List<@Nullable Object> row =
                new ArrayList<>(List.of(id, scores.methods().get(method), scores.observations()));
            row.addAll(figures(scores, method).values());
            table.add(row.toArray());
          }
        });
    return table;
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

  /** The overall result, for people. */
  public static String text(Scores scores, int series, boolean converged) {
    StringBuilder text = new StringBuilder();
    text.append(
        format(
            "Mean log score on %d unseen observations of %d series (%s; higher is better):\n",
            scores.observations(),
            series,
            scores.densities() ? "log densities" : "log probabilities"));
    for (int method = 0; method < scores.methods().size(); method++) {
      text.append(
          format(
              "  %-6s %9.4f  %-24s",
              scores.methods().get(method), scores.means()[method], description(scores, method)));
      double error = scores.standardErrors()[method];
      text.append(
          Double.isNaN(error)
              ? "\n"
              : format("  mom's lead %+.4f, standard error %.4f\n", scores.lead(method), error));
    }
    return text.append(backTests(scores))
        .append(conclusion(scores, converged))
        .append('\n')
        .toString()
        .replaceAll(" +\n", "\n");
  }

  private static String description(Scores scores, int method) {
    return method == 0
        ? "this model"
        : BaselineKind.valueOf(scores.methods().get(method).toUpperCase(Locale.ROOT)).description();
  }

  private static String backTests(Scores scores) {
    if (scores.backTests().isEmpty()) {
      return "";
    }
    StringBuilder text =
        new StringBuilder(
            "Values below the predicted quantile, and pinball loss (lower is better):\n");
    for (int method = 0; method < scores.methods().size(); method++) {
      text.append(format("  %-6s", scores.methods().get(method)));
      for (BackTest test : scores.backTests()) {
        text.append(
            format(
                "  %6.2f%% below %.0f%%, loss %-9.4g",
                100 * test.hits()[method], 100 * test.level(), test.pinballLosses()[method]));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static String conclusion(Scores scores, boolean converged) {
    int rival = 1 + Likeliest.of(Arrays.copyOfRange(scores.means(), 1, scores.methods().size()));
    double lead = scores.lead(rival);
    double error = scores.standardErrors()[rival];
    String name = scores.methods().get(rival);
    if (Double.isNaN(lead) || lead == 0) {
      return "No method wins: mom and " + name + " score the same.";
    }
    String winner = lead > 0 ? "mom wins, ahead of " + name : name + " wins, ahead of mom";
    if (Double.isNaN(error)) {
      return winner + "; there is no standard error.";
    }
    return format(
        "%s by %.4f with a standard error of %.4f: %s.",
        winner,
        Math.abs(lead),
        error,
        !converged
            ? "some fits did not converge, so this decides nothing"
            : Math.abs(lead) > CLEAR_LEAD * error ? "a clear lead" : "this may be chance");
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
