package mom.internal.prices;

/**
 * The chance that a price moves at all, from how often it lately stayed: after a move, and after no
 * move. It is exactly 1 until a price has stayed. Not thread-safe.
 */
public final class MoveChance {
  private static final double DECAY = 0.97;

  /** Moves that are counted besides the real ones, so that even a long halt is expected to end. */
  private static final double ASSUMED_MOVES = 3;

  /** How many numbers it keeps. All are 0 at first. */
  public static final int SIZE = 5;

  /**
   * From {@link #at} on: 1 if the last price stayed; then the decayed stays and rows after a move,
   * and those after no move.
   */
  private final double[] counts;

  private final int at;

  public MoveChance() {
    this(new double[SIZE], 0);
  }

  /** Works on numbers within another array. */
  public MoveChance(double[] counts, int at) {
    this.counts = counts;
    this.at = at;
  }

  private int stays() {
    return at + (counts[at] == 0 ? 1 : 3);
  }

  /** Returns the chance for the next row. */
  public double chance() {
    return 1 - counts[stays()] / (counts[stays() + 1] + ASSUMED_MOVES);
  }

  /** Takes in a row that is not missing. */
  public void add(boolean moved) {
    int stays = stays();
    counts[at] = moved ? 0 : 1;
    counts[stays] = DECAY * counts[stays] + counts[at];
    counts[stays + 1] = DECAY * counts[stays + 1] + 1;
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
