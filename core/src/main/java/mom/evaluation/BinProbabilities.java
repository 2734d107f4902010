package mom.evaluation;

import java.util.Arrays;
import java.util.List;
import mom.encoding.Bins;
import mom.internal.math.TwoPieceT;
import mom.model.RegimeModel;

/**
 * Spreads a continuous prediction over a model's bins.
 *
 * <p>A frequent value, such as a change of 0, may have a bin of almost no width to itself. A
 * density would call it all but impossible and lose for that alone, so such a bin gets its share of
 * the training values instead. The prediction is of moves, so a wider bin that holds 0 gains the
 * share of unchanged prices.
 */
final class BinProbabilities {
  /** As a share of the volatility. */
  private static final double NO_WIDTH = 1e-5;

  private final Bins bins;

  /** By bin. */
  private final double[] fixedShares;

  private final double rest;

  BinProbabilities(List<RegimeModel.Outcome> outcomes, double[] training, double volatility) {
    bins = Bins.of(outcomes.stream().skip(1).mapToDouble(bin -> bin.lower()[0]).toArray());
    // Half a value in each bin keeps all of them possible.
    double[] counts = new double[bins.size()];
    Arrays.fill(counts, 0.5);
    Arrays.stream(training)
        .mapToInt(bins::binOf)
        .filter(bin -> bin >= 0)
        .forEach(bin -> counts[bin]++);
    double total = Arrays.stream(counts).sum();
    fixedShares = new double[bins.size()];
    Arrays.setAll(
        fixedShares,
        bin -> bins.upper(bin) - bins.lower(bin) < NO_WIDTH * volatility ? counts[bin] / total : 0);
    int ofZero = bins.binOf(0);
    fixedShares[ofZero] =
        Math.max(
            fixedShares[ofZero],
            Arrays.stream(training).filter(value -> value == 0).count() / total);
    rest = 1 - Arrays.stream(fixedShares).sum();
  }

  /** Returns ln of the probability of a value's bin, under a shifted and scaled distribution. */
  double log(double value, TwoPieceT standard, double location, double scale) {
    int bin = bins.binOf(value);
    double probability =
        standard.between(
            (bins.lower(bin) - location) / scale, (bins.upper(bin) - location) / scale);
    // No bin is impossible, even if its probability rounds to 0.
    return Math.log(Math.max(Double.MIN_NORMAL, fixedShares[bin] + rest * probability));
  }
}
