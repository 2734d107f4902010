package mom.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import mom.model.History;
import mom.model.Model;
import mom.model.Sequence;

/**
 * What a model says of a short sequence, from the definition: every path of hidden states and
 * unseen symbols is listed with its probability. It shares no code with the recursions.
 */
public final class Enumeration {
  /**
   * One way to produce the scored part of the sequence.
   *
   * @param y0 the history before the first scored symbol
   * @param states X0, then the state at each scored position
   * @param symbols at each scored position, missing ones filled in
   * @param origin the history that mu drew, before any unscored symbol took its place
   */
  public record WeightedPath(
      History origin, History y0, List<Integer> states, List<Integer> symbols, double weight) {
    /** Returns the history before a scored step, counted from 0. */
    public History before(int step) {
      History history = y0;
      for (int symbol : symbols.subList(0, step)) {
        history = shifted(history, symbol);
      }
      return history;
    }

    private WeightedPath then(int state, int symbol, double factor) {
      return new WeightedPath(
          origin, y0, with(states, state), with(symbols, symbol), weight * factor);
    }
  }

  private final Model model;
  private final List<Double> scores = new ArrayList<>();
  private final List<double[]> filtered = new ArrayList<>();
  private List<WeightedPath> paths = new ArrayList<>();

  public Enumeration(Model model, Sequence sequence) {
    this.model = model;
    for (int x = 0; x < model.states(); x++) {
      for (Map.Entry<History, Double> start : model.mu(x).entrySet()) {
        History y0 = start.getKey();
        for (int t = 0; t < model.conditionOn(); t++) {
          y0 = sequence.symbol(t) < 0 ? start.getKey() : shifted(y0, sequence.symbol(t));
        }
        paths.add(new WeightedPath(start.getKey(), y0, List.of(x), List.of(), start.getValue()));
      }
    }
    for (int t = model.conditionOn(); t < sequence.length(); t++) {
      int symbol = sequence.symbol(t);
      List<WeightedPath> longer = extended(symbol, false);
      boolean impossible = longer.isEmpty() || symbol == Sequence.UNKNOWN;
      scores.add(impossible ? Double.NEGATIVE_INFINITY : Math.log(total(longer) / total(paths)));
      paths = longer.isEmpty() ? extended(symbol, true) : longer;
      filtered.add(smoothed(filtered.size()));
    }
  }

  /** An impossible symbol is {@code forced}: every state emits it with weight 1. */
  private List<WeightedPath> extended(int symbol, boolean forced) {
    List<WeightedPath> longer = new ArrayList<>();
    Map<History, double[][]> rows = new HashMap<>();
    for (WeightedPath path : paths) {
      int step = path.symbols.size();
      double[][] byState =
          rows.computeIfAbsent(path.before(step), history -> rows(history, symbol < 0));
      for (int x = 0; x < model.states(); x++) {
        double[] row = byState[x];
        for (int y = 0; y < row.length; y++) {
          double factor = model.p(path.states.get(step), x) * (forced ? 1 : row[y]);
          if ((symbol < 0 || symbol == y) && factor > 0) {
            longer.add(path.then(x, y, factor));
          }
        }
      }
    }
    return longer;
  }

  private double[][] rows(History history, boolean proper) {
    return IntStream.range(0, model.states())
        .mapToObj(x -> proper ? properRow(model, x, history) : row(model, x, history))
        .toArray(double[][]::new);
  }

  /** Returns a row of q as the model format defines it. */
  public static double[] row(Model model, int state, History history) {
    Map<Integer, Double> listed =
        model.listedQ(state).getOrDefault(history, Collections.emptySortedMap());
    double[] row = Arrays.copyOf(model.backoff(state), model.alphabet().size());
    listed.keySet().forEach(y -> row[y] = 0);
    double lacking = 1 - listed.values().stream().mapToDouble(Double::doubleValue).sum();
    double weight = Arrays.stream(row).sum();
    Arrays.setAll(row, y -> listed.getOrDefault(y, weight == 0 ? 0 : lacking * row[y] / weight));
    return row;
  }

  /** As {@link #row}, with the documented fallback for an empty one. */
  public static double[] properRow(Model model, int state, History history) {
    double[] own = row(model, state, history);
    if (Arrays.stream(own).sum() > 0) {
      return own;
    }
    List<double[]> others =
        IntStream.range(0, model.states())
            .mapToObj(x -> row(model, x, history))
            .filter(row -> Arrays.stream(row).sum() > 0)
            .toList();
    return IntStream.range(0, own.length)
        .mapToDouble(y -> others.stream().mapToDouble(r -> r[y]).average().orElse(1.0 / own.length))
        .toArray();
  }

  public List<WeightedPath> paths() {
    return paths;
  }

  public double logLikelihood() {
    return scores.stream().mapToDouble(Double::doubleValue).reduce(0, Double::sum);
  }

  /** Steps count from the first scored position, here and below. */
  public double logScore(int step) {
    return scores.get(step);
  }

  public double[] filtered(int step) {
    return filtered.get(step);
  }

  public double[] smoothed(int step) {
    return marginal(model.states(), path -> path.states.get(step + 1));
  }

  /** Returns the posterior distribution of the symbol at a step. */
  public double[] symbolDistribution(int step) {
    return marginal(model.alphabet().size(), path -> path.symbols.get(step));
  }

  private double[] marginal(int size, ToIntFunction<WeightedPath> outcome) {
    double[] distribution = new double[size];
    double total = total(paths);
    paths.forEach(path -> distribution[outcome.applyAsInt(path)] += path.weight / total);
    return distribution;
  }

  public static double total(List<WeightedPath> paths) {
    return paths.stream().mapToDouble(WeightedPath::weight).sum();
  }

  private static History shifted(History history, int symbol) {
    int[] symbols = new int[history.length()];
    Arrays.setAll(symbols, i -> i + 1 < symbols.length ? history.symbol(i + 1) : symbol);
    return History.of(symbols);
  }

  private static List<Integer> with(List<Integer> list, int last) {
    List<Integer> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
