package mom.internal.discrete.pairs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.internal.discrete.inference.HistoryCodes;
import mom.internal.math.LongIndex;
import mom.model.Sequence;

/** Which windows of {@code order + 1} symbols occur in some sequences. Mergeable in any order. */
public final class PairCounts implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * How a sequence begins, as history codes.
   *
   * @param history the known part of Y0, from unscored observations
   * @param first the first scored symbols: those whose window reaches into the unknown part, and at
   *     least one
   */
  public record Head(long history, long first) implements Comparable<Head>, Serializable {
    int firstSymbol(HistoryCodes codes) {
      return codes.symbol(first, codes.length(first) - 1);
    }

    @Override
    public int compareTo(Head other) {
      return history != other.history
          ? Long.compare(history, other.history)
          : Long.compare(first, other.first);
    }
  }

  private final HistoryCodes codes;
  private final int conditionOn;
  private final LongIndex windows = new LongIndex();
  private long[] counts = new long[16];
  private final SortedMap<Head, Long> heads = new TreeMap<>();
  private long observations;
  private boolean gaps;

  /** Order 0 stands for independent observations. */
  public PairCounts(int symbols, int order, int conditionOn) {
    this.codes = new HistoryCodes(symbols, order);
    this.conditionOn = conditionOn;
  }

  /** Receives a window that lies wholly within a sequence; it may hold missing symbols. */
  public interface WindowVisitor {
    void visit(int position, long window);
  }

  public PairCounts add(Sequence sequence) {
    for (int t = 0; t < sequence.length(); t++) {
      int symbol = sequence.symbol(t);
      if (symbol == Sequence.UNKNOWN || symbol >= codes.symbols()) {
        throw new IllegalArgumentException(
            "the symbol at position " + t + " is not in the alphabet");
      }
      observations += t >= conditionOn && symbol >= 0 ? 1 : 0;
      gaps |= t >= conditionOn && symbol < 0;
    }
    if (sequence.length() > conditionOn) {
      long history = history(codes, conditionOn, sequence);
      int length =
          Math.min(
              Math.max(1, codes.order() - codes.length(history)), sequence.length() - conditionOn);
      long first = 0;
      for (int i = 0; i < length; i++) {
        first = codes.append(first, sequence.symbol(conditionOn + i));
      }
      heads.merge(new Head(history, first), 1L, Long::sum);
      forEachWindow(codes, conditionOn, sequence, (position, window) -> count(window, 1));
    }
    return this;
  }

  /** Returns the code of the last unscored symbols after the last gap among them. */
  static long history(HistoryCodes codes, int conditionOn, Sequence sequence) {
    long history = 0;
    for (int t = 0; t < Math.min(conditionOn, sequence.length()); t++) {
      history = sequence.symbol(t) < 0 ? 0 : codes.push(history, sequence.symbol(t));
    }
    return history;
  }

  public static void forEachWindow(
      HistoryCodes codes, int conditionOn, Sequence sequence, WindowVisitor visitor) {
    long history = history(codes, conditionOn, sequence);
    int firstWhole = conditionOn + codes.order() - codes.length(history);
    for (int t = conditionOn; t < sequence.length(); t++) {
      if (t >= firstWhole) {
        visitor.visit(t, codes.append(history, sequence.symbol(t)));
      }
      history = codes.push(history, sequence.symbol(t));
    }
  }

  private void count(long window, long times) {
    int number = windows.add(window);
    if (number == counts.length) {
      counts = Arrays.copyOf(counts, 2 * number);
    }
    counts[number] += times;
  }

  public PairCounts merge(PairCounts other) {
    for (int i = 0; i < other.windows.size(); i++) {
      count(other.windows.key(i), other.counts[i]);
    }
    other.heads.forEach((head, times) -> heads.merge(head, times, Long::sum));
    observations += other.observations;
    gaps |= other.gaps;
    return this;
  }

  HistoryCodes codes() {
    return codes;
  }

  boolean hasGaps() {
    return gaps;
  }

  int conditionOn() {
    return conditionOn;
  }

  long[] windows() {
    return windows.sortedKeys();
  }

  long countOf(long window) {
    int number = windows.find(window);
    return number < 0 ? 0 : counts[number];
  }

  SortedMap<Head, Long> heads() {
    return heads;
  }

  /** Returns the number of scored symbols that are not missing. */
  public long observations() {
    return observations;
  }
}
