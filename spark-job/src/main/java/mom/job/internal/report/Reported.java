package mom.job.internal.report;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A series with all that the page may want of it.
 *
 * @param model null if the series failed
 * @param charts gives the JSON behind its charts, with so many points
 */
public record Reported(
    SeriesReport series, @Nullable ModelReport model, IntFunction<@Nullable String> charts) {
  public static Reported failed(SeriesReport series) {
    return new Reported(series, null, points -> null);
  }
}
