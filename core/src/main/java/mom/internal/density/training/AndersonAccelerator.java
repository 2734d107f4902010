package mom.internal.density.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.Cholesky;
import mom.internal.em.Accelerator;
import org.jspecify.annotations.Nullable;

/**
 * Anderson acceleration: proposes the combination of the last few updates whose steps most nearly
 * cancel.
 *
 * <p>It works on the square roots of probabilities and the logarithms of scales and of nu, where
 * any number is valid.
 */
final class AndersonAccelerator implements Accelerator {
  private static final long serialVersionUID = 1;

  private static final int MEMORY = 5;

  /** A proposal keeps this share of a probability, because EM is slow to revive one near 0. */
  private static final double LEAST_SHARE = 0.25;

  /** No coordinate goes farther than this beyond the plain update. */
  private static final double LONGEST = 0.5;

  private final DensityMStep mStep;
  private final RegressionLayout layout;

  /** The earlier updates and the steps that led to them, newest first. */
  private final List<double[]> updates = new ArrayList<>();

  private final List<double[]> steps = new ArrayList<>();

  /** While the steps grow, they are lengthened by this factor, which doubles with each success. */
  private double stretch = 1;

  AndersonAccelerator(DensityMStep mStep) {
    this.mStep = mStep;
    layout = mStep.layout();
  }

  @Override
  public double @Nullable [] propose(double[] theta, double[] next, double[] statistics) {
    double[] target = next.clone();
    mStep.emissions().lengthen(statistics, theta, target);
    double[] update = convert(target, Math::sqrt, Math::log);
    double[] step = difference(update, convert(theta, Math::sqrt, Math::log));
    double[] jump = updates.isEmpty() ? null : extrapolate(update, step);
    updates.add(0, update);
    steps.add(0, step);
    if (updates.size() > MEMORY) {
      updates.remove(MEMORY);
      steps.remove(MEMORY);
    }
    if (jump == null) {
      return null;
    }
    double[] proposal = convert(jump, root -> root * root, Math::exp);
    proposal[layout.nu()] =
        Double.isInfinite(next[layout.nu()]) ? next[layout.nu()] : proposal[layout.nu()];
    for (int slot = 0; slot < layout.mu(layout.states()); slot++) {
      proposal[slot] = Math.max(jump[slot] > 0 ? proposal[slot] : 0, LEAST_SHARE * next[slot]);
    }
    return mStep.project(proposal, next);
  }

  private double @Nullable [] extrapolate(double[] update, double[] step) {
    int count = updates.size();
    double[][] changes = new double[count][];
    double[][] gram = new double[count][count];
    double[] right = new double[count];
    for (int i = 0; i < count; i++) {
      changes[i] = difference(step, steps.get(i));
      right[i] = dot(changes[i], step);
      for (int j = 0; j <= i; j++) {
        gram[i][j] = dot(changes[i], changes[j]) * (i == j ? 1 + 1e-8 : 1);
      }
    }
    double[] weights = Cholesky.of(gram).solve(right);
    double[] beyond = new double[update.length];
    for (int i = 0; i < count; i++) {
      for (int slot = 0; slot < beyond.length; slot++) {
        beyond[slot] -= weights[i] * (update[slot] - updates.get(i)[slot]);
      }
    }
    // Near a saddle the steps grow, and their fixed point lies behind.
    if (dot(beyond, step) < -dot(step, step)) {
      stretch *= 2;
      Arrays.setAll(beyond, slot -> stretch * step[slot]);
    }
    double longest = Arrays.stream(beyond).map(Math::abs).max().orElseThrow();
    if (!(longest > 0 && Double.isFinite(longest))) {
      return null;
    }
    double share = Math.min(1, LONGEST / longest);
    Arrays.setAll(beyond, slot -> update[slot] + share * beyond[slot]);
    return beyond;
  }

  private double[] convert(
      double[] theta, DoubleUnaryOperator ofProbability, DoubleUnaryOperator ofPositive) {
    double[] converted = theta.clone();
    for (int slot = 0; slot < layout.mu(layout.states()); slot++) {
      converted[slot] = ofProbability.applyAsDouble(theta[slot]);
    }
    for (int x = 0; x < layout.states(); x++) {
      for (int i = 0; i < layout.columns(); i++) {
        converted[layout.scale(x, i, i)] = ofPositive.applyAsDouble(theta[layout.scale(x, i, i)]);
      }
    }
    converted[layout.nu()] =
        Double.isInfinite(theta[layout.nu()]) ? 0 : ofPositive.applyAsDouble(theta[layout.nu()]);
    return converted;
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, i -> a[i] - b[i]);
    return difference;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public void rejected() {
    stretch = Math.max(0.5, stretch / 8);
    updates.subList(1, updates.size()).clear();
    steps.subList(1, steps.size()).clear();
  }
}
