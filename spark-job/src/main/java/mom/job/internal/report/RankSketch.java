package mom.job.internal.report;

import java.io.Serializable;
import java.util.Collection;
import java.util.TreeMap;

/**
 * Tells the number of any rank among many: exactly while a few thousand differ, and then to as many
 * leading bits as that leaves room for. The order in which they are added does not matter.
 */
public final class RankSketch implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_GROUPS = 4096;

  private record Group(long count, double least) implements Serializable {
    Group plus(Group other) {
      return new Group(count + other.count, Math.min(least, other.least));
    }
  }

  private TreeMap<Long, Group> byLeadingBits = new TreeMap<>();
  private int droppedBits;
  private long count;

  /** Adds a number, unless it is NaN. */
  public void add(double value) {
    if (!Double.isNaN(value)) {
      count++;
      put(new Group(1, value));
      shrink(droppedBits);
    }
  }

  public void merge(RankSketch other) {
    shrink(Math.max(droppedBits, other.droppedBits));
    count += other.count;
    other.byLeadingBits.values().forEach(this::put);
    shrink(droppedBits);
  }

  private void put(Group group) {
    long bits = Double.doubleToLongBits(group.least());
    byLeadingBits.merge(
        (bits < 0 ? bits ^ Long.MAX_VALUE : bits) >> droppedBits, group, Group::plus);
  }

  private void shrink(int leastDropped) {
    while (droppedBits < leastDropped || byLeadingBits.size() > MOST_GROUPS) {
      Collection<Group> finer = byLeadingBits.values();
      byLeadingBits = new TreeMap<>();
      droppedBits++;
      finer.forEach(this::put);
    }
  }

  /** Returns the number with so many before it, or NaN if there is none. */
  public double at(long rank) {
    long seen = 0;
    for (Group group : byLeadingBits.values()) {
      seen += group.count();
      if (seen > rank) {
        return group.least();
      }
    }
    return Double.NaN;
  }

  public double median() {
    return (at((count - 1) / 2) + at(count / 2)) / 2;
  }
}
