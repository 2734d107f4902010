package mom.job.internal.input.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.Cell;
import org.jspecify.annotations.Nullable;

/** Brings each id's chunks together and makes series of them. */
public final class Gathering {
  private Gathering() {}

  private record Tally(long read, long failed, @Nullable Series firstFailed)
      implements Serializable {}

  /**
   * The series, computed and cached. One that has no rows within the window is left out.
   *
   * @throws BadInputException if there is none, or all failed
   */
  public static Data<Series> series(
      Engine engine, Data<Chunk> chunks, List<Chunk> failures, Sizes sizes, InputOptions options) {
    Window window = Window.of(options);
    int[] partitionOf = sizes.pack(engine.cores());
    Data<Chunk> all = failures.isEmpty() ? chunks : chunks.union(engine.distribute(failures, 1));
    Data<Series> series =
        all.<String>groupBy(
                Chunk::id,
                Arrays.stream(partitionOf).max().orElse(0) + 1,
                id -> partitionOf[Sizes.bucket(id.hashCode())])
            .flatMap(group -> Assembly.assemble(group, options, window).stream().toList())
            .cache();
    List<Tally> tallies =
        series
            .mapPartitions((partition, made) -> List.of(tally(made)).iterator())
            .collect("reading the input");
    if (tallies.stream().anyMatch(tally -> tally.read > 0)) {
      return series;
    }
    series.release();
    long failed = tallies.stream().mapToLong(Tally::failed).sum();
    throw new BadInputException(
        tallies.stream()
            .map(Tally::firstFailed)
            .filter(Objects::nonNull)
            .min(Comparator.comparing(Series::id))
            .map(
                first ->
                    (failed > 1
                            ? "all " + failed + " series failed; " + Cell.shown(first.id()) + ": "
                            : "")
                        + first.failure())
            .orElse(
                window.text().isEmpty()
                    ? "the input has no rows."
                    : "no rows within " + window.text() + ". Widen the window."));
  }

  private static Tally tally(Iterator<Series> all) {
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
    return new Tally(read, failed, first);
  }
}
