package mom.job.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mom.model.History;
import mom.model.SymbolChain;

/**
 * The part of q that a heat map has room for: the likeliest symbols after the likeliest histories.
 */
final class SymbolTable {
  private static final int MAX_SIDE = 32;

  private SymbolTable() {}

  static Map<String, Object> of(SymbolChain model) {
    SymbolLabels labels = new SymbolLabels(model.encoding(), null);
    double[] weights = weights(model);
    int[] symbols = TopIndices.of(weights, MAX_SIDE);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("alphabet", weights.length);
    fields.put("symbols", labels.of(symbols));
    List<List<double[]>> cells = new ArrayList<>();
    if (model.independent()) {
      for (int state = 0; state < model.states(); state++) {
        double[] distribution = model.backoff(state);
        double total = Arrays.stream(distribution).sum();
        cells.add(List.of(row(symbols, symbol -> distribution[symbol] / total)));
      }
    } else {
      List<History> histories = histories(model, weights, symbols);
      fields.put("order", model.order());
      fields.put("histories", histories.stream().map(one -> name(one, labels)).toList());
      for (int x = 0; x < model.states(); x++) {
        int state = x;
        cells.add(
            histories.stream()
                .map(history -> row(symbols, symbol -> model.q(state, history, symbol)))
                .toList());
      }
    }
    fields.put("cells", cells);
    return fields;
  }

  private static double[] row(int[] symbols, IntToDoubleFunction probability) {
    return Rounded.probabilities(Arrays.stream(symbols).mapToDouble(probability).toArray());
  }

  private static List<String> name(History history, SymbolLabels labels) {
    return labels.of(IntStream.range(0, history.length()).map(history::symbol).toArray());
  }

  /**
   * Estimates how common each symbol is. A model keeps no counts, so this sums its backoff
   * distributions or, without those, the rows of q.
   */
  private static double[] weights(SymbolChain model) {
    double[] weights = new double[model.alphabet().size()];
    for (int state = 0; state < model.states(); state++) {
      double[] backoff = model.backoff(state);
      if (backoff.length > 0) {
        Arrays.setAll(weights, symbol -> weights[symbol] + backoff[symbol]);
      } else {
        for (Map<Integer, Double> row : model.listedQ(state).values()) {
          row.forEach((symbol, probability) -> weights[symbol] += probability);
        }
      }
    }
    return weights;
  }

  private static List<History> histories(SymbolChain model, double[] weights, int[] symbols) {
    if (model.order() == 1) {
      return Arrays.stream(symbols).mapToObj(History::of).toList();
    }
    int size = weights.length;
    double possible = Math.pow(size, model.order());
    if (possible <= MAX_SIDE) {
      return IntStream.range(0, (int) possible).mapToObj(n -> nth(n, size, model.order())).toList();
    }
    Set<History> listed = new TreeSet<>();
    for (int state = 0; state < model.states(); state++) {
      listed.addAll(model.listedQ(state).keySet());
    }
    List<History> all = List.copyOf(listed);
    double[] scores = new double[all.size()];
    for (int i = 0; i < scores.length; i++) {
      for (int position = 0; position < all.get(i).length(); position++) {
        scores[i] += Math.log(weights[all.get(i).symbol(position)]);
      }
    }
    return Arrays.stream(TopIndices.of(scores, MAX_SIDE)).mapToObj(all::get).toList();
  }

  private static History nth(int number, int alphabet, int order) {
    int[] symbols = new int[order];
    int rest = number;
    for (int position = order - 1; position >= 0; position--) {
      symbols[position] = rest % alphabet;
      rest /= alphabet;
    }
    return History.of(symbols);
  }
}
