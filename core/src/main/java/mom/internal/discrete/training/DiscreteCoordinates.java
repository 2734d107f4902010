package mom.internal.discrete.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.EmissionCoordinates;

/**
 * Logarithms of the entries of q, as offsets from a fit.
 *
 * <p>A prior ties a state's rows to a target that was itself estimated. So each state then also has
 * a free coordinate for each symbol, which moves all its rows together.
 */
final class DiscreteCoordinates implements EmissionCoordinates {
  /** An entry with a smaller expected count lies on its boundary. */
  private static final double LEAST_COUNT = 0.5;

  private final PairTable table;
  private final ParameterLayout layout;

  /** By coordinate: the entries that it moves, and the prior's precision. */
  private final List<int[]> slots = new ArrayList<>();

  private final List<Double> precisions = new ArrayList<>();

  DiscreteCoordinates(
      PairTable table,
      ParameterLayout layout,
      double[] theta,
      double[] counts,
      double priorWeight,
      boolean frozen) {
    this.table = table;
    this.layout = layout;
    for (int x = 0; x < layout.states() && !frozen; x++) {
      if (priorWeight > 0) {
        addSmoothed(x, theta, counts, priorWeight);
      } else {
        addUnsmoothed(x, counts);
      }
    }
  }

  private void addUnsmoothed(int state, double[] counts) {
    for (int context = 0; context < table.contexts(); context++) {
      addFree(
          IntStream.range(table.rowStart(context), table.rowStart(context + 1))
              .mapToObj(pair -> new int[] {layout.q(pair, state)}),
          counts);
    }
  }

  private void addSmoothed(int state, double[] theta, double[] counts, double priorWeight) {
    Map<Integer, IntStream.Builder> bySymbol = new TreeMap<>();
    for (int pair = 0; pair < table.pairs(); pair++) {
      int slot = layout.q(pair, state);
      bySymbol.computeIfAbsent(table.symbolOf(pair), unused -> IntStream.builder()).add(slot);
      if (counts[slot] >= LEAST_COUNT) {
        slots.add(new int[] {slot});
        precisions.add(priorWeight * theta[slot]);
      }
    }
    addFree(bySymbol.values().stream().map(all -> all.build().toArray()), counts);
  }

  /** The probabilities sum to 1, so the first group that occurs needs no coordinate. */
  private void addFree(Stream<int[]> groups, double[] counts) {
    groups
        .filter(
            group -> Arrays.stream(group).mapToDouble(slot -> counts[slot]).sum() >= LEAST_COUNT)
        .skip(1)
        .forEach(
            group -> {
              slots.add(group);
              precisions.add(0.0);
            });
  }

  @Override
  public int size() {
    return slots.size();
  }

  @Override
  public void move(double[] theta, double[] offsets) {
    for (int i = 0; i < offsets.length; i++) {
      for (int j = 0; offsets[i] != 0 && j < slots.get(i).length; j++) {
        theta[slots.get(i)[j]] *= Math.exp(offsets[i]);
      }
    }
    Simplex.normalize(table, layout, theta);
  }

  @Override
  public double logPrior(double[] offsets) {
    return IntStream.range(0, offsets.length)
        .mapToDouble(i -> -0.5 * precisions.get(i) * offsets[i] * offsets[i])
        .sum();
  }
}
