package mom.internal.density.volatility;

import mom.internal.density.part.ErrorMixture;
import mom.internal.math.Distribution;
import mom.internal.prices.MoveChance;

/**
 * The distribution of a change that is 0 unless the price moves.
 *
 * @param chance of a move
 */
record NextChange(double chance, ErrorMixture move) implements Distribution {
  @Override
  public double mean() {
    return chance * move.mean();
  }

  @Override
  public double volatility() {
    return chance == 1
        ? move.volatility()
        : Math.sqrt(chance) * Math.hypot(move.volatility(), move.mean() * Math.sqrt(1 - chance));
  }

  @Override
  public double quantile(double level) {
    double own = MoveChance.levelOfMove(level, chance, move.below(0));
    return Double.isNaN(own) ? 0 : move.quantile(own);
  }

  @Override
  public double shortfall(double level) {
    return chance * move.partialMean(quantile(level)) / level;
  }
}
