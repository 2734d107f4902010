package mom.job.internal.pipeline.results;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Fn;
import mom.job.internal.report.DetailBudget;
import mom.job.internal.report.SeriesReport;
import org.jspecify.annotations.Nullable;

/**
 * Draws the report's charts in a second pass, once it is known which series most need attention.
 */
public final class Details {
  /** Records one series again, with so many points of detail. */
  @FunctionalInterface
  public interface Drawing<T> extends Serializable {
    SeriesReport draw(T series, int points);
  }

  private Details() {}

  /** Returns the reports with the charts of those series that most need attention. */
  public static <T> List<SeriesReport> add(
      List<SeriesReport> reports, Data<T> series, Fn<T, String> id, Drawing<T> drawing) {

    Set<String> chosen = DetailBudget.choose(reports);
    int points = new DetailBudget(chosen.size()).points();
    Map<String, @Nullable String> details = new HashMap<>();
    series
        .filter(one -> chosen.contains(id.apply(one)))
        .map(one -> drawing.draw(one, points))
        .collect("drawing the report's charts")
        .forEach(one -> details.put(one.id(), one.detail()));
    return reports.stream()
        .map(
            one ->
                new SeriesReport(
                    one.id(),
                    one.model(),
                    one.message(),
                    one.flags(),
                    one.previousState(),
                    one.latest(),
                    one.scores(),
                    details.get(one.id())))
        .toList();
  }
}
