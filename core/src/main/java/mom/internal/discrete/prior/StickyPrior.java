package mom.internal.discrete.prior;

import java.io.Serializable;
import java.util.List;

/**
 * What is believed of p before the data is seen, as pseudo-observations in each of its rows.
 *
 * <p>Where the signal is weak, as in daily returns, EM fits the noise with states that switch
 * constantly, unless regimes are presumed to last. Data that really switches fast overturns that
 * presumption.
 *
 * @param leaving shared evenly among the other states
 * @param penalty by how many nats its evidence must lead that of {@link #LASTING}
 * @param asked whether the user gave it, so that a small weight for q does not weaken it
 */
public record StickyPrior(double staying, double leaving, double penalty, boolean asked)
    implements Serializable {
  /** Regimes of about 35 steps. */
  public static final StickyPrior LASTING = new StickyPrior(100, 3, 0, false);

  /** Regimes of a few steps, with little weight. */
  private static final StickyPrior BRIEF = new StickyPrior(8, 2, 3, false);

  /** No opinion. */
  public static final StickyPrior ANY = new StickyPrior(0.5, 0.5, 3, false);

  /** Those among which the data chooses. */
  static final List<StickyPrior> CHOICES = List.of(LASTING, BRIEF, ANY);

  /** A given duration counts for this many times a state's own observations. */
  private static final double WEIGHT_OF_DURATION = 4;

  /**
   * Expects regimes to last so many steps. Its weight grows with the data, because a fixed weight
   * would have no effect on a long series.
   */
  static StickyPrior ofDuration(double steps, double observationsPerState) {
    double weight = WEIGHT_OF_DURATION * observationsPerState;
    return new StickyPrior(weight * (1 - 1 / steps), weight / steps, 0, true);
  }

  /** Returns a transition's pseudo-observations, in a row that holds {@code most} at most. */
  double pseudo(int from, int to, int states, double most) {
    double scale = asked ? 1 : Math.min(1, most / (staying + leaving));
    return scale * (from == to ? staying : leaving / (states - 1));
  }
}
