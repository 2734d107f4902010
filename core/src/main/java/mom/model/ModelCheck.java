package mom.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses parts that do not make a model, naming the place as the JSON format does. */
final class ModelCheck {
  private static final double TOLERANCE = 1e-6;

  private final ModelBuilder parts;

  ModelCheck(ModelBuilder parts) {
    this.parts = parts;
  }

  void run() {
    checkShape();
    checkTransitions(parts.p);
    double muSum = 0;
    for (int x = 0; x < parts.p.length; x++) {
      checkQ(x);
      int state = x;
      for (Map.Entry<History, Double> entry : parts.byState.get(x).mu().entrySet()) {
        checkHistory("mu", entry.getKey());
        muSum += probability(entry.getValue(), () -> place("mu", state, entry.getKey()));
      }
    }
    requireOne(muSum, () -> "mu, over all states,");
  }

  private void checkShape() {
    int symbols = parts.alphabet.size();
    if (parts.order < 1 || parts.order > Model.maxOrder(symbols)) {
      throw new ModelException(
          "order is %s; with %s symbols it may be 1 to %s"
              .formatted(parts.order, symbols, Model.maxOrder(symbols)));
    }
    if (parts.conditionOn < 0) {
      throw new ModelException("condition_on is negative");
    }
    if (parts.encoding.size() != symbols) {
      throw new ModelException(
          "encoding gives " + parts.encoding.size() + " symbols, but symbols lists " + symbols);
    }
    checkNames(parts.encoding.symbols());
  }

  /**
   * Symbols are matched to the encoding by position, so listing its names in another order would
   * swap their meanings.
   */
  private void checkNames(List<String> encoded) {
    List<String> listed = parts.alphabet.names();
    if (!listed.equals(encoded) && Set.copyOf(listed).equals(Set.copyOf(encoded))) {
      int y = Arrays.mismatch(listed.toArray(), encoded.toArray());
      throw new ModelException(
          "symbols[%s] is \"%s\", where the encoding has \"%s\""
              .formatted(y, listed.get(y), encoded.get(y)));
    }
  }

  static void checkStateCount(int states) {
    if (states < 1 || states > Model.MAX_STATES) {
      throw new ModelException(
          "p has " + states + " rows; a model takes 1 to " + Model.MAX_STATES + " states");
    }
  }

  static void checkPermutation(int[] oldStates, int states) {
    if (!Arrays.equals(
        Arrays.stream(oldStates).sorted().toArray(), IntStream.range(0, states).toArray())) {
      throw new IllegalArgumentException(
          Arrays.toString(oldStates) + " does not list each state once");
    }
  }

  static void checkDistribution(String name, double[] probabilities) {
    double sum = 0;
    for (int i = 0; i < probabilities.length; i++) {
      int place = i;
      sum += probability(probabilities[i], () -> name + "[" + place + "]");
    }
    requireOne(sum, () -> name);
  }

  static void checkTransitions(double[][] p) {
    checkStateCount(p.length);
    for (int from = 0; from < p.length; from++) {
      String row = "p[" + from + "]";
      if (p[from].length != p.length) {
        throw new ModelException(
            row + " has " + p[from].length + " entries, but p has " + p.length + " rows");
      }
      checkDistribution(row, p[from]);
    }
  }

  private void checkQ(int state) {
    StateParameters own = parts.byState.get(state);
    long weighted = weightedSymbols(state, own.backoff());
    if (parts.independent && (!own.q().isEmpty() || weighted == 0)) {
      throw new ModelException(
          "independent observations need an empty q[%s] and the emission in backoff[%s]"
              .formatted(state, state));
    }
    for (Map.Entry<History, SortedMap<Integer, Double>> row : own.q().entrySet()) {
      checkHistory("q", row.getKey());
      Supplier<String> place = () -> place("q", state, row.getKey());
      double sum = 0;
      long unlisted = weighted;
      for (Map.Entry<Integer, Double> entry : row.getValue().entrySet()) {
        int symbol = checkSymbol("q", entry.getKey());
        sum += probability(entry.getValue(), () -> place.get() + key(symbol));
        unlisted -= weighted > 0 && own.backoff()[symbol] > 0 ? 1 : 0;
      }
      // A row may sum to less than 1 if it is empty, or if the backoff can take the rest.
      if (sum > 1 || (sum > 0 && unlisted == 0)) {
        requireOne(sum, place);
      }
    }
  }

  private long weightedSymbols(int state, double[] backoff) {
    if (backoff.length != 0 && backoff.length != parts.alphabet.size()) {
      throw new ModelException("backoff[" + state + "] needs one weight for each symbol");
    }
    for (int y = 0; y < backoff.length; y++) {
      if (!(backoff[y] >= 0 && backoff[y] <= 1e300)) {
        throw new ModelException(
            "backoff[%s]%s is %s, not a weight from 0 to 1e300"
                .formatted(state, key(y), backoff[y]));
      }
    }
    return Arrays.stream(backoff).filter(weight -> weight > 0).count();
  }

  private void checkHistory(String table, History history) {
    if (history.length() != parts.order) {
      throw new ModelException(
          "%s has a history of %s symbols, but order is %s"
              .formatted(table, history.length(), parts.order));
    }
    for (int i = 0; i < history.length(); i++) {
      checkSymbol(table, history.symbol(i));
    }
  }

  private int checkSymbol(String table, int symbol) {
    if (symbol < 0 || symbol >= parts.alphabet.size()) {
      throw new ModelException(
          table + " names symbol number " + symbol + ", which is not in the alphabet");
    }
    return symbol;
  }

  private String place(String table, int state, History history) {
    return IntStream.range(0, history.length())
        .mapToObj(i -> key(history.symbol(i)))
        .collect(Collectors.joining("", table + "[" + state + "]", ""));
  }

  private String key(int symbol) {
    return "[\"" + parts.alphabet.name(symbol) + "\"]";
  }

  private static double probability(double value, Supplier<String> place) {
    if (!(value >= 0 && value <= 1 + TOLERANCE)) {
      throw new ModelException(
          "%s is %s%s; a probability lies between 0 and 1"
              .formatted(place.get(), value < 0 ? "negative, " : "", value));
    }
    return value;
  }

  private static void requireOne(double sum, Supplier<String> place) {
    if (Math.abs(sum - 1) > TOLERANCE) {
      throw new ModelException(place.get() + " sums to " + Math.rint(sum * 1e9) / 1e9 + ", not 1");
    }
  }
}
