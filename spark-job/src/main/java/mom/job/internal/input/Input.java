package mom.job.internal.input;

import java.util.List;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Assignment;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.Survey;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Fn;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The series of a run, and the files that they come from.
 *
 * @param series lazy; one for each id that has a row within the window or has failed. Ids ascend,
 *     as Java compares strings, within and across partitions
 * @param bounds the least id that each partition after the first may hold
 */
public record Input(
    Data<Series> series, List<String> bounds, TimeWindow window, List<Storage.Entry> files) {

  /**
   * Reads the series now, and keeps them until the result is closed. The last two parameters are
   * those of {@link Survey#of}.
   *
   * @throws BadInputException if there is no series, or none could be read
   */
  public SurveyedSeries survey(
      Engine engine, Assignment assignment, long leastRows, Fn<String, Boolean> isPool) {
    Data<Series> kept = series.map(assignment::limitGaps).cacheWhole();
    try {
      Survey survey = Survey.of(kept, assignment, leastRows, isPool);
      if (!survey.hasRows()) {
        throw refusal(survey.unread(), survey.firstUnread());
      }
      return new SurveyedSeries(engine, kept, bounds, assignment, survey);
    } catch (RuntimeException e) {
      kept.release();
      throw e;
    }
  }

  /** Reads the series now, where no model is concerned. */
  public SurveyedSeries survey(Engine engine) {
    return survey(
        engine, new Assignment(null, (one, warnings) -> one.id()), Long.MAX_VALUE, model -> false);
  }

  /** Says why no series could be read. */
  private BadInputException refusal(long failed, @Nullable Series first) {
    if (first == null) {
      return new BadInputException(
          window.text().isEmpty()
              ? "the input has no rows."
              : "no rows within " + window.text() + ". Widen the window.");
    }
    return new BadInputException(
        (failed > 1 ? "all " + failed + " series failed; " + Cell.shown(first.id()) + ": " : "")
            + first.failure());
  }
}
