package mom.internal.discrete.prior;

/**
 * What is believed of p before the data is seen, as pseudo-observations in each of its rows.
 *
 * <p>Weak signals, such as daily returns give, fit noise with states that flicker, unless regimes
 * are presumed to last. Data that really switches fast overturns that presumption.
 */
public enum StickyPrior {
  /** Spells of about a month of days. */
  LASTING(100, 3, 0),
  /** Spells of a few steps, held lightly. */
  BRIEF(8, 2, 3),
  /** No opinion. */
  ANY(0.5, 0.5, 3);

  private final double staying;
  private final double leaving;
  private final double handicap;

  StickyPrior(double staying, double leaving, double handicap) {
    this.staying = staying;
    this.leaving = leaving;
    this.handicap = handicap;
  }

  /** Returns a move's pseudo-observations, in a row that holds {@code most} at most. */
  double pseudo(int from, int to, int states, double most) {
    double scale = Math.min(1, most / (staying + leaving));
    return scale * (from == to ? staying : leaving / (states - 1));
  }

  /** Returns by how many nats its evidence must lead that of {@link #LASTING}. */
  double handicap() {
    return handicap;
  }
}
