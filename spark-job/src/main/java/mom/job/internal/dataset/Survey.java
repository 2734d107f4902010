package mom.job.internal.dataset;

import java.io.IOException;
import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.internal.math.Hashes;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Digest;
import mom.job.internal.engine.Fn;
import org.jspecify.annotations.Nullable;

/** What the driver must know of the series before any is worked on. */
public final class Survey implements Digest<Series, Survey> {
  private static final long serialVersionUID = 1;

  /**
   * The data of one model.
   *
   * @param longest the rows of its longest series
   * @param pooled whether series with other ids than its own depend on it
   */
  public record Size(int series, long rows, int longest, boolean pooled) implements Serializable {
    Size plus(Size other) {
      return new Size(
          series + other.series,
          rows + other.rows,
          Math.max(longest, other.longest),
          pooled || other.pooled);
    }
  }

  private final transient Assignment assignment;
  private final long leastRows;
  private final transient Fn<String, Boolean> isPool;
  private final SortedMap<String, Size> sizes = new TreeMap<>();

  private long series;
  private long alone;
  private long rows;
  private long checksum;
  private long unread;
  private @Nullable Series firstUnread;

  private Survey(Assignment assignment, long leastRows, Fn<String, Boolean> isPool) {

    this.assignment = assignment;
    this.leastRows = leastRows;
    this.isPool = isPool;
  }

  /**
   * Surveys series that come in the order of their ids.
   *
   * @param leastRows a series with a model of its own is among the sizes only if it is this long
   * @param isPool whether a model is a pool even if only the series of its own id has it
   */
  public static Survey of(
      Data<Series> series, Assignment assignment, long leastRows, Fn<String, Boolean> isPool) {
    return series.digest(
        "reading the input", partition -> new Survey(assignment, leastRows, isPool));
  }

  @Override
  public void add(Series one) throws IOException {

    series++;
    if (one.failure() != null && unread++ == 0) {
      firstUnread = one;
    }
    String model = assignment.modelOf(one);
    // A sum does not depend on how the series are partitioned.
    checksum +=
        Hashes.mix(
            RowDigest.of(one.id() + "\n" + model),
            SeriesFingerprint.of(one).digest() + RowDigest.of(one.bars()));
    if (model != null) {
      rows += one.length();
      boolean pooled = !model.equals(one.id()) || isPool.apply(model);
      if (pooled || one.length() >= leastRows) {
        sizes.merge(model, new Size(1, one.length(), one.length(), pooled), Size::plus);
      } else {
        alone++;
      }
    }
  }

  @Override
  public void merge(Survey later) {
    later.sizes.forEach((model, size) -> sizes.merge(model, size, Size::plus));

    series += later.series;
    alone += later.alone;
    rows += later.rows;
    checksum += later.checksum;
    unread += later.unread;
    firstUnread = firstUnread == null ? later.firstUnread : firstUnread;
  }

  /** The pools and the long series, by model id. */
  public SortedMap<String, Size> sizes() {
    return sizes;
  }

  /** Whether any series could be read. */
  public boolean hasRows() {
    return series > unread;
  }

  public long series() {
    return series;
  }

  public long models() {
    return alone + sizes.size();
  }

  /** The rows of all series that have a model. */
  public long rows() {
    return rows;
  }

  /** Changes if a series or its model's id does. */
  public long checksum() {
    return checksum;
  }

  /** How many series could not be read. */
  public long unread() {
    return unread;
  }

  public @Nullable Series firstUnread() {
    return firstUnread;
  }
}
