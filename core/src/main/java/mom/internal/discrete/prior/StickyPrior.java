package mom.internal.discrete.prior;

/**
 * What is believed of p before the data is seen, as pseudo-observations in each of its rows.
 *
 * <p>Where the signal is weak, as in daily returns, EM fits the noise with states that switch
 * constantly, unless regimes are presumed to last. Data that really switches fast overturns that
 * presumption.
 */
public enum StickyPrior {
  /** Regimes of about 35 steps. */
  LASTING(100, 3, 0),
  /** Regimes of a few steps, with little weight. */
  BRIEF(8, 2, 3),
  /** No opinion. */
  ANY(0.5, 0.5, 3);

  private final double staying;
  private final double leaving;
  private final double penalty;

  StickyPrior(double staying, double leaving, double penalty) {
    this.staying = staying;
    this.leaving = leaving;
    this.penalty = penalty;
  }

  /** Returns a transition's pseudo-observations, in a row that holds {@code most} at most. */
  double pseudo(int from, int to, int states, double most) {
    double scale = Math.min(1, most / (staying + leaving));
    return scale * (from == to ? staying : leaving / (states - 1));
  }

  /** Returns by how many nats its evidence must lead that of {@link #LASTING}. */
  double penalty() {
    return penalty;
  }
}
