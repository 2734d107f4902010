package mom.internal.discrete.training;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.prior.Prior;
import mom.internal.em.Accelerator;
import mom.internal.em.MStep;
import mom.model.Parameter;

/** The M-step under one fixed prior, and that prior's part of the objective. */
final class DiscreteMStep implements MStep {
  private static final long serialVersionUID = 1;

  private final PairTable table;
  private final ParameterLayout layout;
  private final Prior prior;
  private final Set<Parameter> frozen;

  /**
   * Whether all rows of q are one unsmoothed distribution for each state, as in a hidden Markov
   * model.
   */
  private final boolean tied;

  /** The slots that have pseudo-observations, and the logarithm of its mode at each. */
  private final int[] weighted;

  private final double[] logModes;

  DiscreteMStep(
      PairTable table, ParameterLayout layout, Prior prior, Set<Parameter> frozen, boolean tied) {
    this.table = table;
    this.layout = layout;
    this.prior = prior;
    this.frozen = frozen;
    this.tied = tied;
    double[] modes = Simplex.normalize(table, layout, prior.pseudo().clone());
    weighted =
        Arrays.stream(Parameter.values())
            .filter(group -> !frozen.contains(group) && !(tied && group == Parameter.Q))
            .flatMapToInt(
                group -> IntStream.range(Simplex.begin(layout, group), Simplex.end(layout, group)))
            .filter(slot -> modes[slot] > 0)
            .toArray();
    logModes = Arrays.stream(weighted).mapToDouble(slot -> Math.log(modes[slot])).toArray();
  }

  Prior prior() {
    return prior;
  }

  @Override
  public Accelerator newAccelerator() {
    return new SimplexAccelerator(this);
  }

  @Override
  public double[] maximize(double[] counts, double[] old) {
    double[] theta = Arrays.copyOf(counts, layout.size());
    double[] pseudo = prior.pseudo();
    int endOfP = layout.q(0, 0);
    for (int slot : weighted) {
      theta[slot] += slot < endOfP && old[slot] == 0 ? 0 : pseudo[slot];
    }
    int states = layout.states();
    for (int row = 0; row < endOfP; row += states) {
      if (Simplex.sum(theta, row, states) == 0) {
        System.arraycopy(old, row, theta, row, states);
      }
    }
    return finish(theta, old, true);
  }

  /** Makes non-negative weights into valid parameters, in place. */
  double[] project(double[] weights, double[] old) {
    return finish(weights, old, false);
  }

  private double[] finish(double[] theta, double[] old, boolean areCounts) {
    if (tied) {
      tie(theta, areCounts);
    } else {
      Simplex.normalize(table, layout, theta);
    }
    Simplex.copy(layout, frozen, old, theta);
    return theta;
  }

  private void tie(double[] theta, boolean areCounts) {
    int states = layout.states();
    double[] emission = new double[table.symbols()];
    for (int x = 0; x < states; x++) {
      Arrays.fill(emission, 0);
      for (int pair = 0; pair < table.pairs(); pair++) {
        int symbol = table.symbolOf(pair);
        double weight = theta[layout.q(pair, x)];
        emission[symbol] =
            areCounts ? emission[symbol] + weight : Math.max(emission[symbol], weight);
      }
      Simplex.normalize(emission, 0, emission.length);
      for (int pair = 0; pair < table.pairs(); pair++) {
        theta[layout.q(pair, x)] = emission[table.symbolOf(pair)];
      }
      Simplex.normalize(theta, layout.p(x, 0), states);
    }
    Simplex.normalize(theta, layout.mu(0, 0), layout.starts() * states);
  }

  @Override
  public double roundingOfLogPrior() {
    return 1e-14
        * (prior.weight() * layout.contexts() * layout.states()
            + Simplex.sum(prior.pseudo(), 0, layout.q(0, 0)));
  }

  /** Returns the log prior, less its value at the mode. Structural zeros of p take no part. */
  @Override
  public double logPrior(double[] theta) {
    double[] pseudo = prior.pseudo();
    int endOfP = layout.q(0, 0);
    double sum = 0;
    for (int i = 0; i < weighted.length; i++) {
      int slot = weighted[i];
      if (theta[slot] > 0 || slot >= endOfP) {
        sum += pseudo[slot] * (Math.log(Math.max(Simplex.FLOOR, theta[slot])) - logModes[i]);
      }
    }
    return sum;
  }
}
