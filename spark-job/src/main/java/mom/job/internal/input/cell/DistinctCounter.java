package mom.job.internal.input.cell;

import java.io.Serializable;
import java.util.HashSet;

/**
 * Estimates how many different texts were added, in bounded memory. It keeps only the hashes that
 * end in {@code level} zero bits, and raises the level when it holds too many. The count is exact
 * up to that size, and within a few per cent above it.
 */
public final class DistinctCounter implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_HASHES = 2_048;

  private final HashSet<Integer> hashes = new HashSet<>();
  private int level;

  public void add(Cell text) {
    // String hashes of similar texts are close together, so their bits are mixed first.
    long mixed = text.textHash() * 0x9E3779B97F4A7C15L;
    keep((int) (((mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 32));
  }

  public void merge(DistinctCounter other) {
    raise(Math.max(level, other.level));
    other.hashes.forEach(this::keep);
  }

  public long estimate() {
    return (long) hashes.size() << level;
  }

  private void keep(int hash) {
    if (Integer.numberOfTrailingZeros(hash) >= level && hashes.add(hash)) {
      while (hashes.size() > MOST_HASHES) {
        raise(level + 1);
      }
    }
  }

  private void raise(int newLevel) {
    if (newLevel > level) {
      level = newLevel;
      hashes.removeIf(hash -> Integer.numberOfTrailingZeros(hash) < level);
    }
  }
}
