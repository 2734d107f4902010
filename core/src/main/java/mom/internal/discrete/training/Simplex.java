package mom.internal.discrete.training;

import java.util.Set;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.model.Parameter;

/** Scales groups of parameters to sum to 1. */
final class Simplex {
  /**
   * No positive parameter goes below this. EM drives many toward 0, where products would become
   * denormal and slow; the likelihood cannot tell the difference.
   */
  static final double FLOOR = 1e-100;

  private Simplex() {}

  /** Normalises every row of p and q, and mu. A group that sums to 0 stays so. */
  static double[] normalize(PairTable table, ParameterLayout layout, double[] theta) {
    int states = layout.states();
    for (int x = 0; x < states; x++) {
      normalize(theta, layout.p(x, 0), states);
    }
    for (int context = 0; context < table.contexts(); context++) {
      int from = layout.q(table.rowStart(context), 0);
      int to = layout.q(table.rowStart(context + 1), 0);
      int rest = layout.rest(context, 0);
      for (int x = 0; x < states; x++) {
        double sum = theta[rest + x];
        for (int slot = from + x; slot < to; slot += states) {
          sum += theta[slot];
        }
        if (sum > 0) {
          theta[rest + x] = share(theta[rest + x], sum);
          for (int slot = from + x; slot < to; slot += states) {
            theta[slot] = share(theta[slot], sum);
          }
        }
      }
    }
    normalize(theta, layout.mu(0, 0), layout.starts() * states);
    return theta;
  }

  static void normalize(double[] theta, int from, int count) {
    double sum = sum(theta, from, count);
    for (int slot = from; slot < from + count && sum > 0; slot++) {
      theta[slot] = share(theta[slot], sum);
    }
  }

  static double sum(double[] values, int from, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += values[i];
    }
    return sum;
  }

  private static double share(double part, double sum) {
    double share = part / sum;
    return share < FLOOR && share > 0 ? FLOOR : share;
  }

  /** Copies some groups of parameters from one vector to another. */
  static void copy(ParameterLayout layout, Set<Parameter> groups, double[] from, double[] to) {
    if (groups.isEmpty()) {
      return;
    }
    for (Parameter group : groups) {
      System.arraycopy(
          from,
          begin(layout, group),
          to,
          begin(layout, group),
          end(layout, group) - begin(layout, group));
    }
  }

  static int begin(ParameterLayout layout, Parameter group) {
    return switch (group) {
      case P -> 0;
      case Q -> layout.q(0, 0);
      case MU -> layout.mu(0, 0);
    };
  }

  static int end(ParameterLayout layout, Parameter group) {
    return switch (group) {
      case P -> layout.q(0, 0);
      case Q -> layout.mu(0, 0);
      case MU -> layout.size();
    };
  }
}
