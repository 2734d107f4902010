package mom.internal.discrete.training;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import mom.internal.em.Accelerator;
import org.jspecify.annotations.Nullable;

/**
 * Accelerates EM by L-BFGS, with the plain update in the place of the gradient.
 *
 * <p>It works on the square roots of the parameters. There the information of a row is just its
 * total count, a parameter that dies out has an ordinary optimum, and nothing turns negative.
 */
final class SimplexAccelerator implements Accelerator {
  private static final long serialVersionUID = 1;

  private static final int MOST_SECANTS = 4;

  /** A model with more parameters than this keeps half as many secants, to save memory. */
  private static final int LARGE = 1 << 16;

  /** The bound on a jump, in plain updates: its least value, and how it grows and shrinks. */
  private static final double LEAST_STEP_LIMIT = 2;

  private static final double GROWTH = 2;
  private static final double SHRINKAGE = 4;

  /** A jump keeps this share of a parameter, because EM is slow to revive one that is nearly 0. */
  private static final double LEAST_SHARE = 0.25;

  /** A step in the square roots, and the decrease of the plain update over that step. */
  private record Secant(double[] step, double[] decrease) implements Serializable {}

  private final DiscreteMStep mStep;

  /** Newest first. */
  private final List<Secant> secants = new ArrayList<>();

  /** The secant that was last dropped. Its arrays are reused. */
  private @Nullable Secant dropped;

  private double[] information = {};
  private double[] lastRoots = {};
  private double[] lastUpdate = {};
  private double stepLimit = LEAST_STEP_LIMIT;
  private double lastLength;

  SimplexAccelerator(DiscreteMStep mStep) {
    this.mStep = mStep;
  }

  @Override
  public double @Nullable [] propose(double[] theta, double[] next, double[] counts) {
    double[] pseudo = mStep.prior().pseudo();
    double[] roots = dropped == null ? new double[theta.length] : dropped.step;
    double[] update = dropped == null ? new double[theta.length] : dropped.decrease;
    dropped = null;
    if (information.length == 0) {
      information = new double[theta.length];
    }
    for (int slot = 0; slot < roots.length; slot++) {
      roots[slot] = Math.sqrt(theta[slot]);
      update[slot] = Math.sqrt(next[slot]) - roots[slot];
      information[slot] =
          update[slot] == 0 || next[slot] == 0 ? 0 : (counts[slot] + pseudo[slot]) / next[slot];
    }
    boolean first = lastRoots.length == 0;
    if (!first) {
      remember(roots, update);
    }
    lastRoots = roots;
    lastUpdate = update;
    if (first) {
      return null;
    }
    double[] jump = direction(update);
    double length = Math.sqrt(dot(information, jump, jump) / dot(information, update, update));
    if (!(length > 0 && Double.isFinite(length))) {
      return null;
    }
    // Without a secant there is no sign of a maximum nearby, so the longest step is taken.
    lastLength = secants.isEmpty() ? stepLimit : Math.min(length, stepLimit);
    stepLimit *= lastLength == stepLimit ? GROWTH : 1;
    double scale = lastLength / length;
    for (int slot = 0; slot < jump.length; slot++) {
      double root = Math.max(0, roots[slot] + scale * jump[slot]);
      jump[slot] = next[slot] == 0 ? 0 : Math.max(root * root, LEAST_SHARE * next[slot]);
    }
    return mStep.project(jump, theta);
  }

  /** Adds the secant from the last point, whose arrays it takes over. */
  private void remember(double[] roots, double[] update) {
    for (int slot = 0; slot < roots.length; slot++) {
      lastRoots[slot] = roots[slot] - lastRoots[slot];
      lastUpdate[slot] -= update[slot];
    }
    if (dot(information, lastRoots, lastUpdate) > 0) {
      secants.add(0, new Secant(lastRoots, lastUpdate));
      if (secants.size() > (roots.length > LARGE ? MOST_SECANTS / 2 : MOST_SECANTS)) {
        dropped = secants.remove(secants.size() - 1);
      }
    } else {
      secants.clear();
    }
  }

  /**
   * The two-loop recursion. It skips secants whose curvature under the current weights is not
   * positive.
   */
  private double[] direction(double[] update) {
    double[] direction = update.clone();
    double[] curvature = new double[secants.size()];
    double[] share = new double[secants.size()];
    for (int i = 0; i < share.length; i++) {
      Secant secant = secants.get(i);
      curvature[i] = dot(information, secant.step, secant.decrease);
      if (curvature[i] > 0) {
        share[i] = dot(information, secant.step, direction) / curvature[i];
        add(direction, -share[i], secant.decrease);
      }
    }
    if (!secants.isEmpty()) {
      double[] decrease = secants.get(0).decrease;
      add(
          direction,
          Math.max(0, curvature[0] / dot(information, decrease, decrease) - 1),
          direction);
    }
    for (int i = share.length - 1; i >= 0; i--) {
      Secant secant = secants.get(i);
      if (curvature[i] > 0) {
        double excess = dot(information, secant.decrease, direction) / curvature[i];
        add(direction, share[i] - excess, secant.step);
      }
    }
    return direction;
  }

  /** Four partial sums let the processor overlap the additions. */
  private static double dot(double[] weights, double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += weights[i] * a[i] * b[i];
      second += weights[i + 1] * a[i + 1] * b[i + 1];
      third += weights[i + 2] * a[i + 2] * b[i + 2];
      fourth += weights[i + 3] * a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += weights[i] * a[i] * b[i];
    }
    return first + second + (third + fourth);
  }

  private static void add(double[] sums, double factor, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  @Override
  public void rejected() {
    stepLimit = Math.max(LEAST_STEP_LIMIT, lastLength / SHRINKAGE);
  }
}
