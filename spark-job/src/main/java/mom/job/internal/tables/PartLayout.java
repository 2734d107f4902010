package mom.job.internal.tables;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import mom.job.internal.engine.Data;

/**
 * Which part of a table each partition's rows go into. A cluster has several partitions for each
 * core, so neighbours with few rows share a part, and the number of files follows the data.
 */
final class PartLayout implements Serializable {
  private static final long serialVersionUID = 1;

  /** A few megabytes of Parquet. Rows that share a part are shuffled, so more would cost time. */
  static final int ENOUGH_ROWS = 100_000;

  /** The part of a partition that has no rows. */
  static final int NO_PART = -1;

  private final int[] partOf;
  private final int[] partitionsIn;

  private PartLayout(int[] partOf) {
    this.partOf = partOf;
    partitionsIn = new int[Arrays.stream(partOf).max().orElseThrow() + 1];
    Arrays.stream(partOf).filter(part -> part != NO_PART).forEach(part -> partitionsIn[part]++);
  }

  static PartLayout oneForEach(int partitions) {
    return new PartLayout(IntStream.range(0, partitions).toArray());
  }

  /** Takes each partition's number of rows. A table without rows has one part, for its columns. */
  static PartLayout bySize(int[] rows) {
    int[] partOf = new int[rows.length];
    int part = NO_PART;
    int rowsInPart = ENOUGH_ROWS;
    for (int partition = 0; partition < rows.length; partition++) {
      if (rows[partition] == 0) {
        partOf[partition] = NO_PART;
        continue;
      }
      if (rowsInPart >= ENOUGH_ROWS || rows[partition] >= ENOUGH_ROWS) {
        part++;
        rowsInPart = 0;
      }
      partOf[partition] = part;
      rowsInPart += rows[partition];
    }
    if (part == NO_PART) {
      partOf[0] = 0;
    }
    return new PartLayout(partOf);
  }

  /** Lays out each table after a pass that counts rows, in each partition until it has enough. */
  static <T> List<PartLayout> measure(Data<T> results, List<Table<T>> tables) {
    List<int[]> byPartition =
        results
            .<int[]>mapPartitions(
                (partition, elements) -> List.of(count(elements, tables)).iterator())
            .collect("sizing tables");
    return IntStream.range(0, tables.size())
        .mapToObj(table -> bySize(byPartition.stream().mapToInt(rows -> rows[table]).toArray()))
        .toList();
  }

  private static <T> int[] count(Iterator<T> elements, List<Table<T>> tables) throws IOException {
    int[] counts = new int[tables.size()];
    while (elements.hasNext()) {
      T element = elements.next();
      for (int table = 0; table < counts.length; table++) {
        if (counts[table] < ENOUGH_ROWS) {
          Iterator<?> rows = tables.get(table).rows().apply(element).iterator();
          for (; counts[table] < ENOUGH_ROWS && rows.hasNext(); rows.next()) {
            counts[table]++;
          }
        }
      }
    }
    return counts;
  }

  int parts() {
    return partitionsIn.length;
  }

  int partOf(int partition) {
    return partOf[partition];
  }

  /** Whether a part takes the rows of several partitions. */
  boolean isShared(int part) {
    return partitionsIn[part] > 1;
  }
}
