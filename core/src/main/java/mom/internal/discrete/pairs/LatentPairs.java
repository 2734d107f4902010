package mom.internal.discrete.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mom.internal.discrete.inference.HistoryCodes;
import mom.internal.math.LongIndex;
import mom.model.History;

/**
 * Chooses the histories that Y0 may be, and the windows that unseen symbols (Y0 and gaps) can form.
 * All of them are taken if there are at most {@link #BUDGET}. Otherwise only enough are taken to
 * keep every sequence possible, so that memory stays in proportion to the pairs that were seen.
 */
final class LatentPairs {
  private static final int BUDGET = 1 << 18;

  private final PairCounts pairCounts;
  private final HistoryCodes codes;
  private final LongIndex windows = new LongIndex();
  private final LongIndex needed = new LongIndex();
  private final LongIndex starts = new LongIndex();

  /** By symbol: the contexts that it was seen to follow. */
  private final Map<Integer, List<Long>> predecessors = new HashMap<>();

  /** Stands in for every unseen symbol when there are too many paths. */
  private final int commonest;

  private boolean exact = true;

  LatentPairs(PairCounts pairCounts, Collection<History> givenStarts) {
    this.pairCounts = pairCounts;
    codes = pairCounts.codes();
    long[] frequency = new long[codes.symbols()];
    LongIndex gaps = new LongIndex();
    for (long window : pairCounts.windows()) {
      if (missingIn(window) > 0) {
        gaps.add(window);
      } else {
        add(window, true);
        frequency[codes.symbol(window, 0)] += pairCounts.countOf(window);
        predecessors
            .computeIfAbsent(codes.symbol(window, 0), unused -> new ArrayList<>())
            .add(codes.withoutNewest(window));
      }
    }
    commonest =
        IntStream.range(0, frequency.length)
            .reduce(0, (a, b) -> frequency[b] > frequency[a] ? b : a);
    givenStarts.forEach(history -> starts.add(codes.order() == 0 ? 0 : codes.of(history)));
    addHeads(gaps);
    long[] patterns = gaps.sortedKeys();
    double latent =
        Arrays.stream(patterns)
            .mapToDouble(pattern -> Math.pow(codes.symbols(), missingIn(pattern)))
            .sum();
    boolean affordable = latent <= BUDGET || Math.pow(codes.symbols(), codes.order() + 1) <= BUDGET;
    exact &= affordable;
    for (long pattern : patterns) {
      fill(pattern, codes.order(), 0, affordable);
    }
  }

  private void addHeads(LongIndex gaps) {
    boolean anySymbolStarts = codes.order() == 1 && pairCounts.conditionOn() == 0;
    for (int y = 0; anySymbolStarts && y < codes.symbols(); y++) {
      starts.add(codes.append(0, y));
    }
    List<PairCounts.Head> unreached = new ArrayList<>();
    for (PairCounts.Head head : pairCounts.heads().keySet()) {
      if (!addSeenStarts(head)) {
        unreached.add(head);
        starts.add(repeatedFirst(head));
      }
    }
    exact = (double) starts.size() * pairCounts.heads().size() * codes.order() <= BUDGET;
    for (PairCounts.Head head : unreached) {
      for (long start : anySymbolStarts && exact ? starts() : new long[] {repeatedFirst(head)}) {
        addPath(start, head, true, gaps);
      }
    }
    for (int i = 0; exact && i < starts.size(); i++) {
      for (PairCounts.Head head : pairCounts.heads().keySet()) {
        addPath(starts.key(i), head, false, gaps);
      }
    }
  }

  /** Adds the starts that reach a head through seen pairs alone; false if there is none. */
  private boolean addSeenStarts(PairCounts.Head head) {
    if (codes.length(head.history()) == codes.order()) {
      // The unscored symbols give all of Y0, so any one start can hold the distribution of X0.
      if (starts.size() == 0) {
        starts.add(head.history());
      }
      return true;
    }
    boolean any = false;
    int first = head.firstSymbol(codes);
    for (long start : predecessors.getOrDefault(first, List.of())) {
      if (Arrays.stream(path(start, head))
          .allMatch(window -> missingIn(window) == 0 && pairCounts.countOf(window) > 0)) {
        starts.add(start);
        any = true;
      }
    }
    return any;
  }

  /** Returns the fallback start: a history that repeats the first symbol. */
  private long repeatedFirst(PairCounts.Head head) {
    int first = head.firstSymbol(codes);
    long start = 0;
    for (int i = 0; i < codes.order(); i++) {
      start = codes.append(start, first < 0 ? commonest : first);
    }
    return start;
  }

  private long[] path(long start, PairCounts.Head head) {
    long[] path = new long[codes.length(head.first())];
    long history = codes.pushAll(start, head.history());
    for (int i = 0; i < path.length; i++) {
      int symbol = codes.symbol(head.first(), path.length - 1 - i);
      path[i] = codes.append(history, symbol);
      history = codes.push(history, symbol);
    }
    return path;
  }

  private void addPath(long start, PairCounts.Head head, boolean isNeeded, LongIndex gaps) {
    for (long window : path(start, head)) {
      if (missingIn(window) > 0) {
        gaps.add(window);
      } else {
        add(window, isNeeded);
      }
    }
  }

  /** Adds the windows that match a pattern from its symbol of this age on, after a prefix. */
  private void fill(long pattern, int age, long prefix, boolean everyWay) {
    if (age < 0) {
      add(prefix, true);
      return;
    }
    int symbol = codes.symbol(pattern, age);
    if (symbol >= 0 || !everyWay) {
      fill(pattern, age - 1, codes.append(prefix, symbol >= 0 ? symbol : commonest), everyWay);
      return;
    }
    for (int y = 0; y < codes.symbols(); y++) {
      fill(pattern, age - 1, codes.append(prefix, y), true);
    }
  }

  private int missingIn(long window) {
    int missing = 0;
    for (int age = 0; age <= codes.order(); age++) {
      missing += codes.symbol(window, age) < 0 ? 1 : 0;
    }
    return missing;
  }

  private void add(long window, boolean isNeeded) {
    windows.add(window);
    if (isNeeded) {
      needed.add(window);
    }
  }

  long[] windows() {
    return windows.sortedKeys();
  }

  long[] starts() {
    return starts.sortedKeys();
  }

  boolean isNeeded(long window) {
    return needed.find(window) >= 0;
  }

  boolean exact() {
    return exact;
  }
}
