package mom.internal.prices;

/**
 * The chance that a price moves at all, from how often it lately stayed: after a move, and after no
 * move. It is exactly 1 until a price has stayed. Not thread-safe.
 */
public final class MoveChance {
  private static final double DECAY = 0.97;

  /** Moves that are counted besides the real ones, so that even a long halt is expected to end. */
  private static final double ASSUMED_MOVES = 3;

  /** Decayed counts, after a move and then after no move. */
  private final double[] stays = new double[2];

  private final double[] rows = new double[2];
  private int last;

  /** Returns the chance for the next row. */
  public double chance() {
    return 1 - stays[last] / (rows[last] + ASSUMED_MOVES);
  }

  /** Takes in a row that is not missing. */
  public void add(boolean moved) {
    int stayed = moved ? 0 : 1;
    stays[last] = DECAY * stays[last] + stayed;
    rows[last] = DECAY * rows[last] + 1;
    last = stayed;
  }

  /**
   * Returns the level in the distribution of a move that gives a quantile of the change, or NaN if
   * that quantile is 0.
   *
   * @param fall the probability that a move is downwards
   */
  public static double levelOfMove(double level, double chance, double fall) {
    if (level < chance * fall) {
      return level / chance;
    }
    return 1 - level <= chance * (1 - fall) ? 1 - (1 - level) / chance : Double.NaN;
  }
}
