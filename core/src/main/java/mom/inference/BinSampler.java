package mom.inference;

import java.util.SplittableRandom;
import mom.encoding.Bins;
import mom.encoding.EncodingType;

/** Turns drawn bins into values that fall into those very bins when they are encoded again. */
final class BinSampler {
  /**
   * Beyond this size of the log price, changes take the end of their bin that leads back toward 1.
   */
  private static final double FARTHEST_LOG = 50;

  /** Keeps uniform values off the edges, where rounding could tip them into the next bin. */
  private static final double MARGIN = 0.01;

  private final EncodingType type;
  private final Bins bins;
  private final BinDistributions within;
  private final SplittableRandom random;
  private double value;

  BinSampler(EncodingType type, Bins bins, double last, SplittableRandom random) {
    value = last;
    this.type = type;
    this.bins = bins;
    within = new BinDistributions(type, bins);
    this.random = random;
  }

  double next(int bin) {
    double place =
        bins.quantilesOf(bin).isPresent()
            ? random.nextDouble()
            : random.nextDouble(MARGIN, 1 - MARGIN);
    if (type == EncodingType.LOG_RETURN && Math.abs(Math.log(value)) > FARTHEST_LOG) {
      place = value > 1 ? MARGIN : 1 - MARGIN;
    }
    double drawn = offTheEdges(within.of(bin).at(place), bin);
    value = Sampling.decoded(type, value, drawn);
    return value;
  }

  /** Moves a quantile off an edge, unless it is a change of 0, which no rounding can alter. */
  private double offTheEdges(double drawn, int bin) {
    if (type == EncodingType.LEVEL
        || type == EncodingType.RETURN
        || (drawn == 0 && type.isChange())) {
      return drawn;
    }
    double rounding = 8 * Math.ulp(Math.abs(drawn) + (type.isLogarithmic() ? 1 : Math.abs(value)));
    double margin = Math.min(rounding, (bins.upper(bin) - bins.lower(bin)) / 2);
    return Math.max(bins.lower(bin) + margin, Math.min(bins.upper(bin) - margin, drawn));
  }
}
