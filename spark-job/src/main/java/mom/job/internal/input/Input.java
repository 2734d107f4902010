package mom.job.internal.input;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.rows.IdSample;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The series of a run, and the files that they come from.
 *
 * @param series lazy; one for each id that has a row within the window or has failed. Ids ascend,
 *     as Java compares strings, within and across partitions
 * @param bounds the least id that each partition after the first may hold
 * @param ids about how many rows the series have
 */
public record Input(
    Data<Series> series,
    List<String> bounds,
    IdSample ids,
    TimeWindow window,
    List<Storage.Entry> files) {

  private record Counts(long read, long failed, @Nullable Series firstFailed)
      implements Serializable {}

  /**
   * Reads the series now, and keeps them until they are released.
   *
   * @throws BadInputException if there is none, or all failed
   */
  public Input cached() {
    List<Counts> partitions =
        series
            .cache()
            .mapPartitions((partition, own) -> List.of(count(own)).iterator())
            .collect("reading the input");
    if (partitions.stream().anyMatch(counts -> counts.read > 0)) {
      return this;
    }
    series.release();
    throw refusal(
        partitions.stream().mapToLong(Counts::failed).sum(),
        partitions.stream()
            .map(Counts::firstFailed)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null));
  }

  /** Says why no series could be read. */
  public BadInputException refusal(long failed, @Nullable Series first) {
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

  private static Counts count(Iterator<Series> all) {
    long read = 0;
    long failed = 0;
    Series first = null;
    while (all.hasNext()) {
      Series series = all.next();
      if (series.failure() == null) {
        read++;
      } else if (failed++ == 0) {
        first = series;
      }
    }
    return new Counts(read, failed, first);
  }
}
