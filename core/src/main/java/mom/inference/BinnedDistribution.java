package mom.inference;

import mom.internal.math.Distribution;

/** The exact distribution of a number whose bin is drawn first, and then its place in the bin. */
final class BinnedDistribution implements Distribution {
  private final double[] probabilities;
  private final BinDistributions bins;

  /** Takes over the probability of each bin. */
  BinnedDistribution(double[] probabilities, BinDistributions bins) {
    this.probabilities = probabilities;
    this.bins = bins;
  }

  @Override
  public double mean() {
    return integral(1);
  }

  @Override
  public double volatility() {
    double mean = mean();
    double variance = 0;
    for (int bin = 0; bin < probabilities.length; bin++) {
      variance +=
          probabilities[bin] > 0 ? probabilities[bin] * bins.of(bin).meanSquareAbout(mean) : 0;
    }
    return Math.sqrt(variance);
  }

  @Override
  public double quantile(double level) {

    double left = level;
    int found = 0;
    double within = 1;
    for (int bin = 0; bin < probabilities.length && left > 0; bin++) {
      if (probabilities[bin] > 0) {
        found = bin;
        within = Math.min(1, left / probabilities[bin]);
        left -= probabilities[bin];
      }
    }
    return bins.of(found).at(within);
  }

  @Override
  public double shortfall(double level) {
    return Math.min(quantile(level), integral(level) / level);
  }

  /** Integrates the quantile function from 0 to a level. */
  private double integral(double level) {
    double left = level;
    double sum = 0;
    for (int bin = 0; bin < probabilities.length && left > 0; bin++) {
      if (probabilities[bin] > 0) {
        sum += probabilities[bin] * bins.of(bin).integral(Math.min(1, left / probabilities[bin]));
        left -= probabilities[bin];
      }
    }
    return sum;
  }
}
