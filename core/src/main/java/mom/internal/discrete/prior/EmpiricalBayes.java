package mom.internal.discrete.prior;

import java.util.ArrayList;
import java.util.List;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.EmSettings;
import mom.internal.math.Logs;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a prior from a fit's expected counts by empirical Bayes: the target, weight and
 * persistence under which those counts are most probable, with each row integrated out.
 */
public final class EmpiricalBayes {
  /** Weights run in steps of two. A coarse grid keeps rounding from changing the choice. */
  private static final double LEAST_WEIGHT = 0.125;

  private static final double GREATEST_WEIGHT = 1024;

  /** Evidence that differs by less is a tie, which the earlier prior wins. */
  private static final double TIE = 1e-6;

  /** The search for a weight ends once the evidence is this many nats below its best. */
  private static final double FAR_BELOW = 6;

  /**
   * A prior, with how well it explains the data.
   *
   * @param evidence the Cheeseman-Stutz estimate of ln P(data), which can rank different fits
   */
  public record Scored(Prior prior, double evidence) {}

  private record Shrinkage(ShrinkageTarget target, double weight, double evidence) {}

  private final PairTable table;
  private final ParameterLayout layout;
  private final double[] theta;
  private final double[] counts;
  private final @Nullable Double given;
  private final List<StickyPrior> stickyPriors;

  private EmpiricalBayes(
      PairTable table,
      ParameterLayout layout,
      double[] theta,
      double[] counts,
      EmSettings settings) {
    this.table = table;
    this.layout = layout;
    this.theta = theta;
    this.counts = counts;
    given = settings.smoothed() ? settings.prior() : null;
    Double duration = settings.duration();
    stickyPriors =
        duration == null
            ? StickyPrior.CHOICES
            : List.of(
                StickyPrior.ofDuration(duration, (double) table.observations() / layout.states()));
  }

  /**
   * Returns the best prior for the counts that {@code theta} gave, within what the settings fix.
   */
  public static Scored best(
      PairTable table,
      ParameterLayout layout,
      double[] theta,
      double[] counts,
      EmSettings settings) {
    return new EmpiricalBayes(table, layout, theta, counts, settings).best();
  }

  private Scored best() {
    Shrinkage q =
        targets().stream()
            .map(this::withBestWeight)
            .reduce((a, b) -> b.evidence > a.evidence + TIE ? b : a)
            .orElseThrow();
    StickyPrior p =
        stickyPriors.stream()
            .reduce((a, b) -> transitionEvidence(b) > transitionEvidence(a) + TIE ? b : a)
            .orElseThrow();
    return new Scored(
        Prior.of(table, layout, q.target, q.weight, p, given),
        q.evidence + transitionEvidence(p) + pathEntropy());
  }

  private List<ShrinkageTarget> targets() {
    if (table.codes().order() == 0) {
      // An even target makes the states alike, which raises the next estimate of the weight,
      // until no regime is left. It is therefore used only with a given weight.
      return List.of(
          given == null
              ? MarginalTarget.estimate(table, layout, counts)
              : MarginalTarget.even(layout.states(), table.symbols()));
    }
    List<ShrinkageTarget> targets =
        new ArrayList<>(List.of(MarginalTarget.estimate(table, layout, counts)));
    RandomWalkTarget.estimate(table, layout, counts).ifPresent(targets::add);
    return targets;
  }

  private Shrinkage withBestWeight(ShrinkageTarget target) {
    double[] means = Prior.symbolPart(table, layout, target, 1);
    // More data can tell a greater weight from a smaller one.
    double perState = (double) table.observations() / layout.states();
    double greatest = Math.max(GREATEST_WEIGHT, perState / 2);
    double bestWeight = given == null ? Math.scalb(1.0, Math.getExponent(greatest)) : given;
    double best = rowsEvidence(means, bestWeight);
    // The evidence has one peak as a rule, so the search ends once it is far down the other side.
    double evidence = best;
    for (double weight = bestWeight / 2;
        given == null && weight >= LEAST_WEIGHT && evidence > best - FAR_BELOW;
        weight /= 2) {
      evidence = rowsEvidence(means, weight);
      if (evidence > best - TIE) {
        best = evidence;
        bestWeight = weight;
      }
    }
    // The target was estimated from these same counts, which is charged as BIC would.
    int estimated = target.parameters();
    double cost = 0.5 * layout.states() * estimated * Math.log1p(perState / (estimated + 1));
    return new Shrinkage(target, bestWeight, best - cost);
  }

  /** The Dirichlet-multinomial probability of the counts of q. */
  private double rowsEvidence(double[] means, double weight) {
    double sum = 0;
    for (int context = 0; context < table.contexts(); context++) {
      for (int x = 0; x < layout.states(); x++) {
        double total = 0;
        for (int pair = table.rowStart(context); pair < table.rowStart(context + 1); pair++) {
          sum += logRising(weight * means[layout.q(pair, x)], counts[layout.q(pair, x)]);
          total += counts[layout.q(pair, x)];
        }
        sum -= logRising(weight, total);
      }
    }
    return sum;
  }

  /** The same for the counts of p, whose structural zeros take no part. */
  private double transitionEvidence(StickyPrior stickiness) {
    int states = layout.states();
    double most = given == null ? Double.POSITIVE_INFINITY : given;
    double sum = -stickiness.penalty();
    for (int from = 0; from < states; from++) {
      double total = 0;
      double strength = 0;
      for (int to = 0; to < states; to++) {
        if (theta[layout.p(from, to)] > 0) {
          double pseudo = stickiness.pseudo(from, to, states, most);
          sum += logRising(pseudo, counts[layout.p(from, to)]);
          total += counts[layout.p(from, to)];
          strength += pseudo;
        }
      }
      sum -= logRising(strength, total);
    }
    return sum;
  }

  /** The entropy of the hidden path, which counts alone leave out. */
  private double pathEntropy() {
    double sum = counts[layout.size()];
    for (int slot = 0; slot < layout.mu(0, 0); slot++) {
      sum -= counts[slot] > 0 ? counts[slot] * Math.log(theta[slot]) : 0;
    }
    return sum;
  }

  /** Returns ln of the rising factorial. */
  private static double logRising(double base, double count) {
    return count < 1e-12 ? 0 : Logs.gamma(base + count) - Logs.gamma(base);
  }
}
