package mom.job.internal.input.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mom.job.internal.engine.Packing;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.DistinctCounter;
import mom.job.internal.input.cell.TextDictionary;

/**
 * About how many rows lie in each range of ids. It balances partitions without a list of all ids on
 * the driver.
 */
public final class IdSample implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_RANGES = 2_048;
  private static final int MOST_RECENT_IDS = 1 << 16;
  private static final int MOST_ROWS_PER_PARTITION = 500_000;
  private static final int PARTITIONS_PER_CORE = 4;

  /** The fixed cost of a series, counted in rows. */
  private static final int OVERHEAD_ROWS = 250;

  /** By the first id of a range. Each id is a range of its own until there are too many. */
  private final TreeMap<String, Long> ranges = new TreeMap<>();

  private final DistinctCounter distinct = new DistinctCounter();

  // Rows are counted here until the next flush, to spare each row a string and a search.
  private transient TextDictionary recent = new TextDictionary();
  private transient long[] recentRows = new long[16];

  void add(Cell id, int rows) {
    int number = recent.numberOf(id);
    if (number == recentRows.length) {
      recentRows = Arrays.copyOf(recentRows, 2 * number);
    }
    recentRows[number] += rows;
    if (recent.size() == MOST_RECENT_IDS) {
      flush();
    }
  }

  /** Must follow the last {@link #add}. */
  void flush() {
    for (int i = 0; i < recent.size(); i++) {
      ranges.merge(recent.text(i), recentRows[i], Long::sum);
      distinct.add(Cell.of(recent.text(i)));
      recentRows[i] = 0;
    }
    recent = new TextDictionary();
    joinSmallRanges();
  }

  void merge(IdSample other) {
    other.ranges.forEach((id, rows) -> ranges.merge(id, rows, Long::sum));
    distinct.merge(other.distinct);
    joinSmallRanges();
  }

  private void joinSmallRanges() {
    if (ranges.size() <= MOST_RANGES) {
      return;
    }
    long most = 2 * rows() / MOST_RANGES + 1;
    SortedMap<String, Long> before = new TreeMap<>(ranges);
    ranges.clear();
    for (Map.Entry<String, Long> range : before.entrySet()) {
      Map.Entry<String, Long> last = ranges.lastEntry();
      boolean joins = last != null && last.getValue() + range.getValue() <= most;
      ranges.merge(joins ? last.getKey() : range.getKey(), range.getValue(), Long::sum);
    }
  }

  private long rows() {
    return ranges.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The ids at which to cut, so that the partitions cost about the same. */
  List<String> bounds(int cores) {
    List<String> ids = List.copyOf(ranges.keySet());
    double overhead = (double) OVERHEAD_ROWS * (double) distinct.estimate() / ids.size();
    double[] costs = ranges.values().stream().mapToDouble(rows -> rows + overhead).toArray();
    int fewest = (int) (Arrays.stream(costs).sum() / MOST_ROWS_PER_PARTITION);
    int partitions = Math.max(PARTITIONS_PER_CORE * cores, fewest);
    int[] partitionOf = Packing.inOrder(costs, partitions);
    return IntStream.range(1, ids.size())
        .filter(i -> partitionOf[i] != partitionOf[i - 1])
        .mapToObj(ids::get)
        .toList();
  }
}
