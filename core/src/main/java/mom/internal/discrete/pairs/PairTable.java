package mom.internal.discrete.pairs;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.internal.discrete.inference.HistoryCodes;
import mom.internal.math.LongIndex;
import mom.model.History;

/**
 * The numbered pairs of one training problem. A <em>context</em> is a history that can occur; a
 * <em>pair</em> is a context and a next symbol, and a context's pairs are numbered consecutively; a
 * <em>start</em> is a context that Y0 may be. Immutable.
 */
public final class PairTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final HistoryCodes codes;
  private final int conditionOn;
  private final long observations;
  private final SortedMap<PairCounts.Head, Long> heads;
  private final boolean exact;
  private final boolean gaps;
  private final LongIndex contexts;
  private final LongIndex pairs;
  private final int[] rowStart;
  private final int[] symbolOf;
  private final int[] nextOf;
  private final long[] seen;
  private final boolean[] needed;
  private final int[] starts;

  /**
   * Numbers the pairs that were counted, and those that gaps and unseen starts pass through.
   *
   * @param givenStarts histories that Y0 must be allowed to be
   */
  public static PairTable of(PairCounts pairCounts, Collection<History> givenStarts) {
    return new PairTable(pairCounts, new LatentPairs(pairCounts, givenStarts));
  }

  private PairTable(PairCounts pairCounts, LatentPairs latent) {
    codes = pairCounts.codes();
    conditionOn = pairCounts.conditionOn();
    observations = pairCounts.observations();
    heads = new TreeMap<>(pairCounts.heads());
    exact = latent.exact();
    gaps = pairCounts.hasGaps();
    long[] windows = latent.windows();
    LongIndex histories = LongIndex.of(latent.starts());
    for (long window : windows) {
      histories.add(codes.withoutNewest(window));
      histories.add(codes.last(window, codes.order()));
    }
    contexts = LongIndex.of(histories.sortedKeys());
    pairs = LongIndex.of(windows);
    rowStart = new int[contexts.size() + 1];
    symbolOf = new int[windows.length];
    nextOf = new int[windows.length];
    seen = new long[windows.length];
    needed = new boolean[windows.length];
    for (int pair = 0; pair < windows.length; pair++) {
      rowStart[contexts.find(codes.withoutNewest(windows[pair])) + 1]++;
      symbolOf[pair] = codes.symbol(windows[pair], 0);
      nextOf[pair] = contexts.find(codes.last(windows[pair], codes.order()));
      seen[pair] = pairCounts.countOf(windows[pair]);
      needed[pair] = latent.isNeeded(windows[pair]);
    }
    for (int context = 0; context < contexts.size(); context++) {
      rowStart[context + 1] += rowStart[context];
    }
    starts = Arrays.stream(latent.starts()).mapToInt(contexts::find).toArray();
  }

  public HistoryCodes codes() {
    return codes;
  }

  public int symbols() {
    return codes.symbols();
  }

  public int conditionOn() {
    return conditionOn;
  }

  public long observations() {
    return observations;
  }

  /** Whether every path through a gap or from a start is here, rather than the seen ones only. */
  public boolean exact() {
    return exact;
  }

  /** Whether a scored symbol is missing. */
  public boolean hasGaps() {
    return gaps;
  }

  public int contexts() {
    return contexts.size();
  }

  public long contextCode(int context) {
    return contexts.key(context);
  }

  /** Returns a context's newest symbol; -1 at order 0. */
  public int lastSymbol(int context) {
    return codes.symbol(contexts.key(context), 0);
  }

  /** Returns a history's context, or -1. */
  public int contextOf(long code) {
    return contexts.find(code);
  }

  public int pairs() {
    return symbolOf.length;
  }

  /** Returns a window's pair, or -1. */
  public int pairOf(long window) {
    return pairs.find(window);
  }

  /** Returns a context's pair for a symbol, or -1. */
  public int pairOf(int context, int symbol) {
    return pairs.find(codes.append(contexts.key(context), symbol));
  }

  /** Returns a context's first pair; the next context's first pair ends its row. */
  public int rowStart(int context) {
    return rowStart[context];
  }

  public int symbolOf(int pair) {
    return symbolOf[pair];
  }

  public int nextOf(int pair) {
    return nextOf[pair];
  }

  /** Returns how often a pair occurs with none of its symbols missing. */
  public long seen(int pair) {
    return seen[pair];
  }

  /**
   * Whether initial parameters must give a pair weight: it was seen, or a gap or the first symbol
   * needs it.
   */
  public boolean isNeeded(int pair) {
    return needed[pair];
  }

  public int starts() {
    return starts.length;
  }

  public int startContext(int start) {
    return starts[start];
  }

  /** Returns the start that a context is; negative if it is none. */
  public int startOf(int context) {
    return Arrays.binarySearch(starts, context);
  }

  /** Receives a needed pair by which some sequences' first symbol can follow a start. */
  public interface OpeningVisitor {
    /** The pair is -1 where the first symbol is missing. */
    void visit(int start, int pair, long sequences);
  }

  public void forEachOpening(OpeningVisitor visitor) {
    SortedMap<PairCounts.Head, Long> firsts = new TreeMap<>();
    heads.forEach(
        (head, sequences) -> {
          int symbol = head.firstSymbol(codes);
          firsts.merge(
              new PairCounts.Head(head.history(), codes.append(0, symbol)), sequences, Long::sum);
        });
    firsts.forEach(
        (head, sequences) -> {
          int symbol = codes.symbol(head.first(), 0);
          for (int start = 0; start < starts.length; start++) {
            long history = codes.pushAll(contexts.key(starts[start]), head.history());
            int pair = symbol < 0 ? -1 : pairs.find(codes.append(history, symbol));
            if (symbol < 0 || (pair >= 0 && needed[pair])) {
              visitor.visit(start, pair, sequences);
            }
          }
        });
  }
}
