package mom.job.internal.pipeline.evaluate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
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

  private static final List<String> DESCRIPTIONS =
      List.of("this model", "hidden Markov model", "plain chain", "independent draws");

  private ScoreTables() {}

  public static DriverTable table(SortedMap<String, SeriesScores> results) {
    DriverTable table =
        new DriverTable("evaluation")
            .columns(Table.Type.TEXT, "id", "method")
            .columns(Table.Type.INTEGER, "observations")
            .columns(Table.Type.NUMBER, "mean_log_score", "mom_lead", "standard_error");
    results.forEach(
        (id, result) -> {
          Scores scores = result.sums().scores();
          for (int method = 0; method < scores.methods().size(); method++) {
            table.add(
                id,
                scores.methods().get(method),
                scores.observations(),
                scores.means()[method],
                Cells.number(scores.lead(method)),
                Cells.number(scores.standardErrors()[method]));
          }
        });
    return table;
  }

  /** The overall result, for {@code run.json}. */
  public static Map<String, Object> json(Scores scores) {
    Map<String, Object> json = new LinkedHashMap<>();
    for (int method = 0; method < scores.methods().size(); method++) {
      Map<String, @Nullable Object> own = new LinkedHashMap<>();
      own.put("mean_log_score", scores.means()[method]);
      own.put("mom_lead", Cells.number(scores.lead(method)));
      own.put("standard_error", Cells.number(scores.standardErrors()[method]));
      json.put(scores.methods().get(method), own);
    }
    return json;
  }

  /** The overall result, for people. */
  public static String text(Scores scores, int series, boolean converged) {
    StringBuilder text = new StringBuilder();
    text.append(
        format(
            "Mean log score on %d unseen observations of %d series (higher is better):\n",
            scores.observations(), series));
    for (int method = 0; method < scores.methods().size(); method++) {
      text.append(
          format(
              "  %-6s %9.4f  %-20s",
              scores.methods().get(method), scores.means()[method], DESCRIPTIONS.get(method)));
      double error = scores.standardErrors()[method];
      text.append(
          Double.isNaN(error)
              ? "\n"
              : format("  mom's lead %+.4f, standard error %.4f\n", scores.lead(method), error));
    }
    return text.append(conclusion(scores, converged))
        .append('\n')
        .toString()
        .replaceAll(" +\n", "\n");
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
