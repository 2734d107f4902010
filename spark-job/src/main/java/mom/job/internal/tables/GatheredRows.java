package mom.job.internal.tables;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.FlatIterator;
import org.jspecify.annotations.Nullable;

/** Brings all the rows of each of some tables into a partition of its own, in their order. */
final class GatheredRows {
  private static final int BATCH_ROWS = 1000;
  private static final int TABLE_SHIFT = 56;

  /** The key holds the table's number, the partition's, and the batch's own. */
  private record Batch(long key, List<@Nullable Object[]> rows) implements Serializable {}

  private GatheredRows() {}

  static <T> Data<@Nullable Object[]> of(Data<T> results, List<Table<T>> tables) {
    return results
        .<Batch>mapPartitions(
            (partition, own) -> {
              long[] next = {(long) partition << Integer.SIZE};
              return new FlatIterator<T, Batch>(
                  own,
                  result ->
                      new FlatIterator<Integer, Batch>(
                          IntStream.range(0, tables.size()).iterator(),
                          table ->
                              batches(
                                  tables.get(table).rows().apply(result).iterator(),
                                  () -> (long) table << TABLE_SHIFT | next[0]++)));
            })
        .groupBy(Batch::key, tables.size(), key -> (int) (key >>> TABLE_SHIFT))
        .flatMap(same -> same.get(0).rows());
  }

  private static Iterator<Batch> batches(Iterator<@Nullable Object[]> rows, LongSupplier keys) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public Batch next() {
        List<@Nullable Object[]> batch = new ArrayList<>();
        while (batch.size() < BATCH_ROWS && rows.hasNext()) {
          batch.add(rows.next());
        }
        return new Batch(keys.getAsLong(), batch);
      }
    };
  }
}
