package mom.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import mom.internal.math.Assignment;
import mom.internal.math.Likeliest;

/** How the states of an earlier and a later model coincide on the same rows. */
final class StateAlignment implements Serializable {
  private static final long serialVersionUID = 1;

  /** Lets plain agreement decide where the states are not correlated at all. */
  private static final double TIE_BREAK = 1e-6;

  /** By earlier and later state: the sum of the products of their probabilities. */
  private double[][] together;

  /** By earlier and later state: the rows in which each was its model's likeliest. */
  private long[][] bothLikeliest;

  StateAlignment(int states) {
    together = new double[states][states];
    bothLikeliest = new long[states][states];
  }

  /** The tables stay square when an earlier model has more states. */
  private void makeRoom(int states) {
    int size = together.length;
    if (states > size) {
      together = Arrays.copyOf(together, states);
      bothLikeliest = Arrays.copyOf(bothLikeliest, states);
      for (int old = 0; old < states; old++) {
        together[old] = old < size ? Arrays.copyOf(together[old], states) : new double[states];
        bothLikeliest[old] =
            old < size ? Arrays.copyOf(bothLikeliest[old], states) : new long[states];
      }
    }
  }

  void add(double[] earlier, double[] later) {
    makeRoom(earlier.length);
    for (int old = 0; old < earlier.length; old++) {
      for (int x = 0; x < later.length; x++) {
        together[old][x] += earlier[old] * later[x];
      }
    }
    bothLikeliest[Likeliest.of(earlier)][Likeliest.of(later)]++;
  }

  void add(StateAlignment other) {
    makeRoom(other.together.length);
    for (int old = 0; old < other.together.length; old++) {
      for (int x = 0; x < other.together.length; x++) {
        together[old][x] += other.together[old][x];
        bothLikeliest[old][x] += other.bothLikeliest[old][x];
      }
    }
  }

  long rows() {
    return Arrays.stream(bothLikeliest).flatMapToLong(Arrays::stream).sum();
  }

  /**
   * Returns the later states in the order of the earlier ones that they stand for. It matches by
   * covariance, since two states that are both frequent would coincide often by chance.
   */
  int[] order(int laterStates) {
    int size = together.length;
    double rows = (double) rows();
    double[][] gain = new double[size][size];
    for (int x = 0; x < size; x++) {
      int state = x;
      double later = Arrays.stream(together).mapToDouble(row -> row[state]).sum();
      for (int old = 0; old < size; old++) {
        gain[old][x] =
            together[old][x] * (1 + TIE_BREAK) - Arrays.stream(together[old]).sum() * later / rows;
      }
    }
    return Arrays.stream(Assignment.best(gain)).filter(x -> x < laterStates).toArray();
  }

  /** The share of rows whose likeliest state keeps its number under an order. */
  double agreement(int[] order) {
    return IntStream.range(0, order.length).mapToLong(x -> bothLikeliest[x][order[x]]).sum()
        / (double) rows();
  }
}
