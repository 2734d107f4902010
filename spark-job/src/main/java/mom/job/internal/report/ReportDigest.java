package mom.job.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import mom.job.internal.engine.Digest;

/**
 * What a first pass over the series tells of the page. Series are listed by their need of attention
 * and then by id, and partitions are ranges of ids. Counts by partition therefore tell each task
 * the place of each of its series, and no series travels unless the page lists it.
 */
public final class ReportDigest implements Digest<Reported, ReportDigest> {
  private static final long serialVersionUID = 1;

  private final List<Map<Attention, Long>> needsByPartition =
      new ArrayList<>(List.of(new EnumMap<>(Attention.class)));
  private final MarketView market = new MarketView();

  /** Why a series comes early in the list, from the most urgent reason down. */
  enum Attention {
    CHANGED,
    FAILED,
    FLAGGED,
    SWITCHED_RECENTLY,
    NONE;

    static Attention of(SeriesReport one) {
      if (one.changed()) {
        return CHANGED;
      } else if (one.latest() == null) {
        return FAILED;
      } else if (!one.flags().isEmpty()) {
        return FLAGGED;
      }
      return one.switchedRecently() ? SWITCHED_RECENTLY : NONE;
    }
  }

  @Override
  public void add(Reported one) {
    needsByPartition.get(0).merge(Attention.of(one.series()), 1L, Long::sum);
    market.add(one);
  }

  @Override
  public void merge(ReportDigest later) {
    needsByPartition.addAll(later.needsByPartition);
    market.merge(later.market);
  }

  MarketView market() {
    return market;
  }

  long count(Attention need) {
    return needsByPartition.stream().mapToLong(counts -> counts.getOrDefault(need, 0L)).sum();
  }

  long series() {
    return Arrays.stream(Attention.values()).mapToLong(this::count).sum();
  }

  /**
   * Returns, by partition and need, the place of the first such series. Failed series have places
   * of their own, so that they and the others cannot crowd each other out.
   */
  List<Map<Attention, Long>> firstPlaces() {
    List<Map<Attention, Long>> places = new ArrayList<>();
    needsByPartition.forEach(counts -> places.add(new EnumMap<>(Attention.class)));
    long[] next = new long[2];
    for (Attention need : Attention.values()) {
      int list = need == Attention.FAILED ? 1 : 0;
      for (int partition = 0; partition < places.size(); partition++) {
        places.get(partition).put(need, next[list]);
        next[list] += needsByPartition.get(partition).getOrDefault(need, 0L);
      }
    }
    return places;
  }
}
