package mom.inference;

import java.util.SplittableRandom;
import mom.encoding.Bins;
import mom.encoding.EncodingType;

/** Turns drawn bins into values that fall into those very bins when they are encoded again. */
final class BinSampler {
  private static final double FIRST_VALUE = 100;

  /**
   * Beyond this size of the log price, changes take the end of their bin that leads back toward 1.
   */
  private static final double FARTHEST_LOG = 50;

  /** Keeps values off the edges, where rounding could tip them into the next bin. */
  private static final double MARGIN = 0.01;

  private final EncodingType type;
  private final Bins bins;
  private final SplittableRandom random;
  private double value = FIRST_VALUE;

  BinSampler(EncodingType type, Bins bins, SplittableRandom random) {
    this.type = type;
    this.bins = bins;
    this.random = random;
  }

  double next(int bin) {
    double place = random.nextDouble(MARGIN, 1 - MARGIN);
    if (type == EncodingType.LOG_RETURN && Math.abs(Math.log(value)) > FARTHEST_LOG) {
      place = value > 1 ? MARGIN : 1 - MARGIN;
    }
    double drawn = lower(bin) + place * (upper(bin) - lower(bin));
    value =
        switch (type) {
          case LOG_RETURN -> value * Math.exp(drawn);
          case DIFFERENCE -> value + drawn;
          case LOG_LEVEL -> Math.exp(drawn);
          default -> drawn;
        };
    if (!Double.isFinite(value) || (type.isLogarithmic() && value < Double.MIN_NORMAL)) {
      throw new ArithmeticException("the simulated values drift beyond what a number can hold");
    }
    return value;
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
