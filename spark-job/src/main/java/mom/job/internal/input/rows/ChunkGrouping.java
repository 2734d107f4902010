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
public final class ChunkGrouping {
  private ChunkGrouping() {}

  private record ReadCounts(long read, long failed, @Nullable Series firstFailed)
      implements Serializable {}

  /**
   * The series, computed and cached. One that has no rows within the window is left out.
   *
   * @throws BadInputException if there is none, or all failed
   */
  public static Data<Series> series(
      Engine engine,
      Data<RowChunk> chunks,
      List<RowChunk> failures,
      SeriesSizes sizes,
      InputOptions options) {
    TimeWindow window = TimeWindow.of(options);
    int[] partitionOf = sizes.pack(engine.cores());
    Data<RowChunk> all = failures.isEmpty() ? chunks : chunks.union(engine.distribute(failures, 1));
    Data<Series> series =
        all.<String>groupBy(
                RowChunk::id,
                Arrays.stream(partitionOf).max().orElse(0) + 1,
                id -> partitionOf[SeriesSizes.bucket(id.hashCode())])
            .flatMap(group -> SeriesAssembler.assemble(group, options, window).stream().toList())
            .cache();
    List<ReadCounts> partitions =
        series
            .mapPartitions((partition, made) -> List.of(counts(made)).iterator())
            .collect("reading the input");
    if (partitions.stream().anyMatch(counts -> counts.read > 0)) {
      return series;
    }
    series.release();
    long failed = partitions.stream().mapToLong(ReadCounts::failed).sum();
    throw new BadInputException(
        partitions.stream()
            .map(ReadCounts::firstFailed)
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

  private static ReadCounts counts(Iterator<Series> all) {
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
    return new ReadCounts(read, failed, first);
  }
}
