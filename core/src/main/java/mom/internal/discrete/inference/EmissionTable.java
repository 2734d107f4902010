package mom.internal.discrete.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import mom.internal.math.Backoff;
import mom.internal.math.LongIndex;
import mom.model.History;
import mom.model.Model;

/**
 * A model's q, laid out for look-ups by history code. Immutable.
 *
 * <p>Inference carries <em>nodes</em> in place of histories: a node is a history's longest ending
 * that begins some history of q or mu. All other histories behave alike, now and later, so a gap
 * needs no more nodes than the model has histories, whatever the order.
 */
public final class EmissionTable {

  /**
   * What follows one history.
   *
   * @param symbols those that any state lists, ascending
   * @param values by listed symbol, then state
   * @param backoffScale by state: an unlisted symbol's probability over its backoff weight
   */
  record Row(int[] symbols, double[] values, double[] logs, double[] backoffScale) {}

  private final HistoryCodes codes;
  private final int states;
  private final double[][] backoff;
  private final double[] backoffSum;
  private final LongIndex nodes = new LongIndex();
  private final List<Row> rows = new ArrayList<>();

  /** By node's number: an array of that node alone, which beliefs share. */
  private final long[][] singletons;

  /** Returns a model's table, which is compiled once for as long as the model lives. */
  public static EmissionTable of(Model model) {
    return CompiledModel.of(model).emissions();
  }

  EmissionTable(Model model) {
    codes = new HistoryCodes(model.alphabet().size(), model.order());
    states = model.states();
    backoff = new double[states][];
    backoffSum = new double[states];
    for (int x = 0; x < states; x++) {
      backoff[x] = Arrays.copyOf(model.backoff(x), codes.symbols());
      backoffSum[x] = Arrays.stream(backoff[x]).sum();
    }
    nodes.add(0);
    for (int x = 0; x < states; x++) {
      model.listedQ(x).keySet().forEach(this::addBeginnings);
      model.mu(x).keySet().forEach(this::addBeginnings);
    }
    singletons = new long[nodes.size()][];
    for (int node = 0; node < nodes.size(); node++) {
      singletons[node] = new long[] {nodes.key(node)};
      rows.add(compile(model, codes.history(nodes.key(node))));
    }
  }

  private void addBeginnings(History history) {
    for (long code = codes.of(history); code != 0; code = codes.withoutNewest(code)) {
      nodes.add(code);
    }
  }

  private Row compile(Model model, History history) {
    List<SortedMap<Integer, Double>> listed = new ArrayList<>();
    SortedSet<Integer> union = new TreeSet<>();
    for (int x = 0; x < states; x++) {
      listed.add(model.listedQ(x).getOrDefault(history, Collections.emptySortedMap()));
      union.addAll(listed.get(x).keySet());
    }
    int[] symbols = union.stream().mapToInt(Integer::intValue).toArray();
    double[] values = new double[symbols.length * states];
    double[] scale = new double[states];
    for (int x = 0; x < states; x++) {
      scale[x] = new Backoff(backoff[x], backoffSum[x]).scale(listed.get(x));
      for (int i = 0; i < symbols.length; i++) {
        values[i * states + x] =
            listed.get(x).getOrDefault(symbols[i], scale[x] * backoff[x][symbols[i]]);
      }
    }
    return new Row(symbols, values, Arrays.stream(values).map(Math::log).toArray(), scale);
  }

  public HistoryCodes codes() {
    return codes;
  }

  public int states() {
    return states;
  }

  /** Returns the node that follows a node and a symbol. */
  public long next(long node, int symbol) {
    return nodes.key(nextNumber(node, symbol));
  }

  /** Returns {@link #next} as an array of one, which is shared and must not be changed. */
  public long[] nextAlone(long node, int symbol) {
    return singletons[nextNumber(node, symbol)];
  }

  private int nextNumber(long node, int symbol) {
    long code = codes.push(node, symbol);
    int number = nodes.find(code);
    for (int length = codes.order() - 1; number < 0; length--) {
      number = nodes.find(codes.last(code, length));
    }
    return number;
  }

  double[] backoff(int state) {
    return backoff[state];
  }

  /** Returns a symbol's place in a row, or a negative number. */
  int entry(Row row, int symbol) {
    return row.symbols.length == codes.symbols()
        ? symbol
        : Arrays.binarySearch(row.symbols, symbol);
  }

  /** Returns q of a symbol, given its {@link #entry}. */
  double probability(Row row, int entry, int symbol, int state) {
    return entry >= 0
        ? row.values[entry * states + state]
        : row.backoffScale[state] * backoff[state][symbol];
  }

  public double probability(long history, int symbol, int state) {
    Row row = row(history);
    return probability(row, entry(row, symbol), symbol, state);
  }

  Row row(long history) {
    return rows.get(Math.max(0, nodes.find(history)));
  }

  /** Adds ln q of a symbol under each state to {@code logs}, from {@code at} on. */
  public void addLogs(long node, int symbol, double[] logs, int at) {
    Row row = row(node);
    int entry = entry(row, symbol);
    for (int x = 0; x < states; x++) {
      logs[at + x] +=
          entry >= 0
              ? row.logs[entry * states + x]
              : Math.log(row.backoffScale[x] * backoff[x][symbol]);
    }
  }

  /**
   * Fills in the distribution of the next symbol, for use where that symbol is not seen. An empty
   * row falls back to the mean of the other states' rows for the same history, or to even odds if
   * they are all empty.
   */
  public void properRow(long node, int state, double[] distribution) {
    Row row = row(node);
    Arrays.fill(distribution, 0);
    if (addRow(row, state, distribution)) {
      return;
    }
    int others = 0;
    for (int x = 0; x < states; x++) {
      others += addRow(row, x, distribution) ? 1 : 0;
    }
    for (int y = 0; y < distribution.length; y++) {
      distribution[y] = others == 0 ? 1.0 / distribution.length : distribution[y] / others;
    }
  }

  private boolean addRow(Row row, int state, double[] sums) {
    double scale = row.backoffScale[state];
    double[] weights = backoff[state];
    boolean any = scale > 0;
    int from = 0;
    for (int i = 0; i <= row.symbols.length; i++) {
      int listed = i < row.symbols.length ? row.symbols[i] : sums.length;
      if (scale > 0) {
        for (int y = from; y < listed; y++) {
          sums[y] += scale * weights[y];
        }
      }
      if (listed < sums.length) {
        sums[listed] += row.values[i * states + state];
        any |= row.values[i * states + state] > 0;
      }
      from = listed + 1;
    }
    return any;
  }
}
