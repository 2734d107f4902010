package mom.internal.density.volatility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mom.internal.density.part.Bounds;
import mom.internal.density.part.Emissions;
import mom.internal.density.part.ErrorMixture;
import mom.internal.density.part.Regressors;
import mom.internal.density.part.Shape;
import mom.internal.density.part.Unchanged;
import mom.internal.math.Distribution;
import mom.internal.math.Errors;
import mom.internal.math.Logs;
import mom.internal.math.TwoPieceT;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.ModelException;

/** Inference under the volatility model. */
final class VolatilityEmissions implements Emissions {
  /**
   * With more unchanged prices than this, a move is mostly a tick or two, which no smooth density
   * fits.
   */
  private static final double MOSTLY_UNCHANGED = 0.7;

  /** With fewer levels, it is usual to be on an outer one. */
  private static final int MANY_LEVELS = 5;

  private final ContinuousModel model;
  private final Regressors regressors;
  private final Slope[] terms;
  private final double[] slopes;
  private final double[] scales;
  private final double[] logScales;
  private final double skew;
  private final TwoPieceT errors;
  private final Errors symmetric;

  /** NaN if ranges are not used. */
  private final double rangeOffset;

  VolatilityEmissions(ContinuousModel model, Regressors regressors) {
    this.model = model;
    this.regressors = regressors;
    terms = Slope.of(Shape.of(model)).toArray(Slope[]::new);
    slopes =
        Arrays.stream(terms)
            .mapToDouble(term -> model.common().getOrDefault(term.parameter(), 0.0))
            .toArray();
    scales =
        IntStream.range(0, model.states())
            .mapToDouble(x -> model.regression(x).scale()[0][0])
            .toArray();
    logScales = Arrays.stream(scales).map(Math::log).toArray();
    skew = model.common().getOrDefault(VolatilityPart.SKEW, 0.0);
    if (!(Math.abs(skew) < 1)) {
      throw new ModelException("skew must lie between -1 and 1");
    }
    errors = new TwoPieceT(model.nu(), skew);
    symmetric = Errors.of(1, model.nu());
    rangeOffset = model.common().getOrDefault(VolatilityPart.RANGE_OFFSET, Double.NaN);
  }

  private MovingAverages averages(double[] memory) {
    return new MovingAverages(memory, regressors.size());
  }

  /** Returns what is added to the logarithm of every level's scale. */
  private double logFactor(double[] memory) {
    MovingAverages averages = averages(memory);
    double sum = regressors.logScale(memory) + averages.shift();
    for (int j = 0; j < terms.length; j++) {
      sum += slopes[j] * averages.term(terms[j]);
    }
    return sum;
  }

  @Override
  public double[] firstAverages() {
    return MovingAverages.first();
  }

  @Override
  public Densities densities(double[] memory, Measurements data, int position) {
    double move = data.get(0, position);
    double logFactor = logFactor(memory);
    double factor = Math.exp(logFactor);
    double constant = data.logJacobian() - logFactor;
    double centre = errors.mean();
    double[] logs = new double[scales.length];
    for (int x = 0; x < logs.length; x++) {
      double error = (move - regressors.linear(x, 0, memory)) / (factor * scales[x]) + centre;
      error /= error > 0 ? 1 + skew : 1 - skew;
      logs[x] =
          Double.isFinite(error * error)
              ? symmetric.logDensity(error * error) - logScales[x] + constant
              : Logs.ZERO;
    }
    double excess =
        Double.isNaN(rangeOffset)
            ? Double.NaN
            : averages(memory).logRange(move, data.range(position)) - rangeOffset - logFactor;
    double[] all = Double.isNaN(excess) ? logs : logs.clone();
    for (int x = 0; all != logs && x < all.length; x++) {
      double error = (excess - logScales[x]) / VolatilityPart.RANGE_WIDTH;
      all[x] +=
          VolatilityPart.RANGE_ERRORS.logDensity(error * error)
              - Math.log(VolatilityPart.RANGE_WIDTH);
    }
    return new Densities(logs, all);
  }

  @Override
  public void remember(double[] memory, Measurements data, int position) {
    averages(memory).add(data, position, model.typicalMove());
  }

  @Override
  public Distribution predict(List<double[]> memories, double[][] weights) {
    double[] factors = new double[memories.size()];
    Arrays.setAll(factors, i -> Math.exp(logFactor(memories.get(i))));
    return new NextChange(
        averages(memories.get(0)).moves().chance(),
        ErrorMixture.of(
            weights,
            (i, x) -> regressors.linear(x, 0, memories.get(i)),
            (i, x) -> scales[x] * factors[i],
            errors));
  }

  /** Paths have closes alone, like any series without bars. */
  @Override
  public Sampler sampler(SplittableRandom random, int paths) {
    Consumer<double[]> draws = symmetric.sampler(random, paths);
    double centre = errors.mean();
    double variance = errors.variance();
    return (state, memory, values, moments) -> {
      MovingAverages averages = averages(memory);
      double chance = averages.moves().chance();
      double mean = regressors.linear(state, 0, memory);
      double scale = scales[state] * Math.exp(logFactor(memory));
      moments[0] = chance * mean;
      moments[1] = chance * (scale * scale * variance + (1 - chance) * mean * mean);
      draws.accept(values);
      // The wider side is also the likelier one, and takes its extra share from the other.
      double error =
          values[0] * skew < 0 && random.nextDouble() < Math.abs(skew) ? -values[0] : values[0];
      boolean moves = chance == 1 || random.nextDouble() < chance;
      values[0] = moves ? mean + scale * (error + skew * Math.abs(error) - centre) : 0;
      averages.add(values[0], Double.NaN, Double.NaN);
      return moves;
    };
  }

  @Override
  public List<String> warnings(
      double[] memory, double[] probabilities, Measurements data, IntFunction<String> places) {
    List<String> warnings = new ArrayList<>();
    Bounds.warning(model).ifPresent(warnings::add);
    Unchanged unchanged = Unchanged.in(data);
    if (unchanged.share() > MOSTLY_UNCHANGED) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%.0f%% of its prices are unchanged, so it trades seldom or moves by single ticks, and its risk figures do not hold",
              100 * unchanged.share()));
    }
    if (unchanged.isHalted()) {
      warnings.add(
          "its price has not changed for %d rows, since %s; its risk figures go on from there"
              .formatted(unchanged.atEnd(), places.apply(unchanged.lastMove())));
    }
    MovingAverages averages = averages(memory);
    int top = probabilities.length - 1;
    if (averages.shift() != 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "its latest moves are %.3g times the typical one in training, so the levels have been shifted to follow, and its risk figures rest on its last few rows (check for a change of units, a bad value or the end of a peg)",
              averages.drift()));
    } else if (probabilities.length >= MANY_LEVELS
        && Math.max(probabilities[0], probabilities[top]) > 0.5) {
      warnings.add(
          "it is on the %s level of volatility, so its risk figures may be too %s"
              .formatted(
                  probabilities[top] > 0.5 ? "top" : "bottom",
                  probabilities[top] > 0.5 ? "low" : "high"));
    }
    return warnings;
  }
}
