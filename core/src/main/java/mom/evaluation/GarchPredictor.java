package mom.evaluation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.internal.math.TwoPieceT;
import mom.internal.prices.MoveChance;
import mom.internal.prices.TrueRanges;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * Predicts with GARCH, and scores as a model does: by density, or on that model's bins. As in the
 * volatility model, an unchanged price is an event of its own, and GARCH sees the other rows only.
 */
final class GarchPredictor implements Predictor {
  /** The chance of a move is rounded, so that few of the errors' quantiles need to be computed. */
  private static final double CHANCE_STEPS = 1000;

  private final double[] returns;
  private final EncodingType type;
  private final int rowOfFirst;
  private final double mode;
  private final TwoPieceT errors;
  private final Map<Double, Double> errorQuantiles = new HashMap<>();

  /** One for each row on which the price moved, and one for the next move. */
  private final double[] volatilities;

  /** Null for a continuous model. */
  private final @Nullable BinProbabilities bins;

  private final MoveChance moves = new MoveChance();
  private int nextMove;

  private GarchPredictor(
      Garch garch,
      double[] returns,
      double[] ranges,
      int training,
      RegimeModel model,
      String seriesId) {
    this.returns = returns;
    type = model.encoding().types().get(0);
    rowOfFirst = model.encoding().firstRow();
    mode = garch.mean();
    errors = garch.errors();
    double[] moved = ofMoves(returns, returns, type, returns.length);
    volatilities =
        garch.volatilities(
            Arrays.copyOf(moved, moved.length + 1),
            Arrays.copyOf(ofMoves(ranges, returns, type, returns.length), moved.length + 1));
    bins =
        ModelPredictor.scoresDensities(model)
            ? null
            : new BinProbabilities(
                model.outcomes(seriesId), Arrays.copyOf(returns, training), volatilities[0]);
    Arrays.stream(returns, 0, training).forEach(this::takeIn);
  }

  /**
   * Fits the first {@code known} of a period's rows.
   *
   * @param fitter takes the returns and their true ranges
   */
  static Predictor of(
      BiFunction<double[], double[], Optional<Garch>> fitter,
      RegimeModel model,
      SeriesData rows,
      int known) {
    int first = model.encoding().firstRow();
    EncodingType type = model.encoding().types().get(0);
    double[] returns = rows.transformed(0, type, first);
    double[] ranges = TrueRanges.of(rows, type, first);
    int training = Math.max(0, known - first);
    return fitter
        .apply(ofMoves(returns, returns, type, training), ofMoves(ranges, returns, type, training))
        .<Predictor>map(
            garch -> new GarchPredictor(garch, returns, ranges, training, model, rows.id()))
        .orElse(NONE);
  }

  /** Returns a column up to a row, without the rows of unchanged prices. */
  private static double[] ofMoves(double[] column, double[] returns, EncodingType type, int to) {
    return IntStream.range(0, to)
        .filter(t -> !Predictor.isUnchanged(type, returns[t]))
        .mapToDouble(t -> column[t])
        .toArray();
  }

  private void takeIn(double value) {
    boolean moved = !Predictor.isUnchanged(type, value);
    nextMove += moved ? 1 : 0;
    if (!Double.isNaN(value)) {
      moves.add(moved);
    }
  }

  @Override
  public Step next(int row) {
    double value = returns[row - rowOfFirst];
    double chance = Math.rint(moves.chance() * CHANCE_STEPS) / CHANCE_STEPS;
    double ofMove = volatilities[nextMove];
    double scale = ofMove / Math.sqrt(errors.variance());
    double mean = mode + scale * errors.mean();
    double fall = errors.below(-mode / scale);
    takeIn(value);
    return new Step(
        logScore(value, scale),
        Math.sqrt(chance) * Math.hypot(ofMove, Math.sqrt(1 - chance) * mean),
        level -> {
          double own = MoveChance.levelOfMove(level, chance, fall);
          return Double.isNaN(own)
              ? 0
              : mode + scale * errorQuantiles.computeIfAbsent(own, errors::quantile);
        });
  }

  private double logScore(double value, double scale) {
    if (Double.isNaN(value)) {
      return Double.NaN;
    }
    return bins == null
        ? errors.logDensity((value - mode) / scale) - Math.log(scale)
        : bins.log(value, errors, mode, scale);
  }
}
