package mom.internal.density.volatility;

import mom.internal.prices.MoveChance;
import mom.model.Measurements;

/**
 * The moving averages of a series' earlier moves, as a view of its memory. Every term is free of
 * the unit and bounded, so that a bad tick moves the scale far only through the {@link #shift}.
 *
 * @param at where they begin in the memory
 */
record MovingAverages(double[] memory, int at) {
  /**
   * The <em>usual</em> size, wick and log volume: each a decayed sum and its weight, so that they
   * need no start.
   */
  private static final int USUAL_SIZE = 0;

  private static final int USUAL_WICK = 2;
  private static final int USUAL_VOLUME = 4;
  private static final double USUAL_DECAY = 0.97;

  /**
   * Averages of the move over the usual size, of its absolute value, and of the wick over the usual
   * one.
   */
  private static final int LEVERAGE = 6;

  private static final int TREND = 7;
  private static final int RECENT = 8;
  private static final int WICKS = 9;

  private static final int LAST_VOLUME = 10;

  /** The unchanged rows since the last move. */
  private static final int STALE = 11;

  /** The average size of the last moves, as a multiple of the typical one in training. */
  private static final int DRIFT = 12;

  private static final int MOVES = 13;

  /** No move or wick counts for more than so many usual ones. */
  private static final double CLIP = 5;

  /** The mean size of the trend where moves are independent. */
  private static final double USUAL_TREND = 0.4;

  /** The levels stay where they are while the drift is within this factor of 1. */
  private static final double FREE_DRIFT = Math.exp(1.5);

  /** Returns the averages before the first row, at which every term is 0. */
  static double[] first() {
    double[] averages = new double[MOVES + MoveChance.SIZE];
    averages[RECENT] = 1;
    averages[WICKS] = 1;
    averages[DRIFT] = 1;

    return averages;
  }

  double term(Slope slope) {
    return switch (slope) {
      case LEVERAGE -> memory[at + LEVERAGE];
      case TREND ->
          memory[at + USUAL_SIZE + 1] == 0 ? 0 : Math.abs(memory[at + TREND]) - USUAL_TREND;
      case RECENT -> Math.log((1 + memory[at + RECENT]) / 2);
      case RANGE -> Math.log((1 + memory[at + WICKS]) / 2);
      case VOLUME -> memory[at + LAST_VOLUME];
      case STALE -> memory[at + STALE] == 0 ? 0 : Math.log1p(Math.min(memory[at + STALE], 20));
    };
  }

  double drift() {
    return memory[at + DRIFT];
  }

  /**
   * Returns the logarithm of the factor by which all levels follow a series that has left them; 0
   * on ordinary data.
   */
  double shift() {
    double drift = drift();
    return drift > FREE_DRIFT
        ? Math.log(drift / FREE_DRIFT)
        : drift < 1 / FREE_DRIFT ? Math.log(drift * FREE_DRIFT) : 0;
  }

  MoveChance moves() {
    return new MoveChance(memory, at + MOVES);
  }

  /**
   * Returns the part of the true range that is not the move itself; NaN for a bar that is no more
   * than its move, as a thin listing's are.
   */
  static double wick(double move, double range) {
    return range > 1.001 * Math.abs(move) ? range - Math.abs(move) / 2 : Double.NaN;
  }

  /**
   * Returns what a row's range shows of the logarithm of the scale, or NaN. It is nearly
   * independent of the move's error.
   */
  double logRange(double move, double range) {
    double relative = relative(move);
    return Math.log(wick(move, range)) - 0.2 * Math.log(1 + relative * relative);
  }

  private double relative(double move) {
    return clip(move / usual(USUAL_SIZE, Math.abs(move)), CLIP);
  }

  /** Takes in a row of a series, unless its value is missing. */
  void add(Measurements data, int position, double typicalMove) {
    double move = data.get(0, position);
    if (!Double.isNaN(move)) {
      add(move, data.range(position), data.volume(position));
    }
    if (Math.abs(move) > 0) {
      approach(DRIFT, 0.1, Math.max(1e-100, Math.min(1e100, Math.abs(move) / typicalMove)));
    }
  }

  /**
   * Takes in a change, and leaves the drift alone: in a simulated path it would feed on itself
   * without bound.
   */
  void add(double move, double range, double volume) {
    moves().add(move != 0);
    memory[at + STALE] = move == 0 ? memory[at + STALE] + 1 : 0;
    if (move == 0) {
      return;
    }
    double relative = relative(move);
    double wick = wick(move, range);
    double relativeWick = Math.min(wick / usual(USUAL_WICK, Double.NaN), CLIP);
    double logVolume = volume > 0 && Double.isFinite(volume) ? Math.log(volume) : Double.NaN;
    approach(LEVERAGE, 0.07, relative);
    approach(TREND, 0.3, relative);
    approach(RECENT, 0.3, Math.abs(relative));
    approach(WICKS, 0.2, Double.isNaN(relativeWick) ? (1 + Math.abs(relative)) / 2 : relativeWick);
    memory[at + LAST_VOLUME] =
        Double.isNaN(logVolume) ? 0 : clip(logVolume - usual(USUAL_VOLUME, logVolume), 2);
    count(USUAL_SIZE, Math.abs(move));
    count(USUAL_WICK, wick);
    count(USUAL_VOLUME, logVolume);
  }

  private void approach(int slot, double rate, double value) {
    memory[at + slot] += rate * (value - memory[at + slot]);
  }

  private double usual(int slot, double atFirst) {
    return memory[at + slot + 1] == 0 ? atFirst : memory[at + slot] / memory[at + slot + 1];
  }

  private void count(int slot, double value) {
    if (!Double.isNaN(value)) {
      memory[at + slot] = USUAL_DECAY * memory[at + slot] + Math.min(value, 1e300);
      memory[at + slot + 1] = USUAL_DECAY * memory[at + slot + 1] + 1;
    }
  }

  private static double clip(double value, double most) {
    return value > most ? most : value < -most ? -most : value;
  }
}
