package mom.inference;

import mom.encoding.Bins;
import mom.encoding.EncodingType;
import mom.encoding.Quantiles;

/**
 * How a number is distributed within each bin: as the training values were, or else uniformly.
 * Immutable.
 */
final class BinDistributions {
  private final EncodingType type;
  private final Bins bins;

  BinDistributions(EncodingType type, Bins bins) {
    this.type = type;
    this.bins = bins;
  }

  Quantiles of(int bin) {
    return bins.quantilesOf(bin)
        .orElseGet(() -> new Quantiles(new double[] {0, 1}, new double[] {lower(bin), upper(bin)}));
  }

  private double lower(int bin) {
    if (bin > 0) {
      return bins.lower(bin);
    }
    double edge = bins.size() == 1 ? 0 : bins.upper(0);
    return Math.max(
        edge - outerWidth(), bins.minimum() < edge ? bins.minimum() : Double.NEGATIVE_INFINITY);
  }

  private double upper(int bin) {
    if (bin < bins.size() - 1) {
      return bins.upper(bin);
    }
    double edge = bins.size() == 1 ? 0 : bins.lower(bin);
    return Math.min(
        edge + outerWidth(), bins.maximum() > edge ? bins.maximum() : Double.POSITIVE_INFINITY);
  }

  /**
   * How far an open bin reaches, unless the training range ends sooner: as far as all inner bins.
   */
  private double outerWidth() {
    double inner = bins.size() < 3 ? 0 : bins.lower(bins.size() - 1) - bins.upper(0);
    return inner > 0 ? inner : type.isLogarithmic() ? 0.02 : 1;
  }
}
