package mom.internal.density.volatility;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mom.encoding.ContinuousEncoding;
import mom.internal.density.part.EmissionPart;
import mom.internal.density.part.Emissions;
import mom.internal.density.part.Estimator;
import mom.internal.density.part.Ladder;
import mom.internal.density.part.Regressors;
import mom.internal.density.part.Shape;
import mom.internal.math.Errors;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.ScaleTerm;

/**
 * The volatility model of one column of changes. The hidden level carries the lasting volatility,
 * and the {@link MovingAverages} of earlier rows carry what passes in days:
 *
 * <pre>
 * ln scale  = ln of the level's scale + shift + the terms times their slopes
 * move      = mean + scale * (a two-piece t error, less its mean)
 * log range = range_offset + ln scale + 0.6 * (a t error of 7 degrees)
 * </pre>
 *
 * <p>An unchanged price is an event of its own, which says nothing of the level.
 */
public final class VolatilityPart implements EmissionPart {
  static final String SKEW = "skew";
  static final String RANGE_OFFSET = "range_offset";
  static final Ladder LADDER = new Ladder(0.45, 0.004);

  /**
   * The scale of the log range's error. It is about twice what maximum likelihood gives, because
   * trusting the range more predicts the moves worse.
   */
  static final double RANGE_WIDTH = 0.6;

  static final Errors RANGE_ERRORS = Errors.of(1, 7);

  /** A term needs so many rows with its data. */
  private static final int LEAST_ROWS = 20;

  static boolean seesRanges(Shape shape) {
    return Slope.of(shape).contains(Slope.RANGE);
  }

  @Override
  public Emissions emissions(ContinuousModel model, Regressors regressors) {
    return new VolatilityEmissions(model, regressors);
  }

  @Override
  public Estimator estimator(Estimator.Setup setup) {
    return new VolatilityEstimator(setup);
  }

  /** The slopes, the skew, and the offset of the range if it is used. */
  @Override
  public List<String> commonNames(Shape shape) {
    return Stream.concat(
            Slope.of(shape).stream().map(Slope::parameter),
            seesRanges(shape) ? Stream.of(SKEW, RANGE_OFFSET) : Stream.of(SKEW))
        .toList();
  }

  @Override
  public Optional<Ladder> ladder(Shape shape) {
    return Optional.of(LADDER);
  }

  @Override
  public Optional<String> refusal(Shape shape) {
    ContinuousEncoding encoding = shape.encoding();
    if (encoding.valueColumns() > 1 || !encoding.values().get(0).addsUp()) {
      return Optional.of("scale terms need one column of changes");
    }
    return encoding.scaleCovariates().stream()
        .filter(name -> commonNames(shape).contains("scale:" + name))
        .findFirst()
        .map(
            name ->
                "the covariate \""
                    + name
                    + "\" has the name of one of the model's own scale terms; rename its column");
  }

  @Override
  public Set<ScaleTerm> termsAllowedBy(Measurements data) {
    int ranges = 0;
    int volumes = 0;
    for (int t = 0; t < data.length(); t++) {
      ranges +=
          data.get(0, t) != 0 && MovingAverages.wick(data.get(0, t), data.range(t)) > 0 ? 1 : 0;
      volumes += data.volume(t) > 0 ? 1 : 0;
    }
    Set<ScaleTerm> terms = EnumSet.allOf(ScaleTerm.class);
    if (ranges < LEAST_ROWS) {
      terms.remove(ScaleTerm.RANGE);
    }
    if (volumes < LEAST_ROWS) {
      terms.remove(ScaleTerm.VOLUME);
    }
    return terms;
  }

  @Override
  public boolean pausesAt(Measurements data, int position) {
    return data.get(0, position) == 0;
  }

  /**
   * Returns an array for each term, and three more: the shift, 1 where a row has a range, and the
   * log range.
   */
  @Override
  public double[][] derive(Shape shape, Measurements data) {
    List<Slope> slopes = Slope.of(shape);
    int terms = slopes.size();
    double[][] derived = new double[terms + 3][data.length()];
    MovingAverages averages = new MovingAverages(MovingAverages.first(), 0);
    boolean seesRanges = seesRanges(shape);
    for (int t = 0; t < data.length(); t++) {
      for (int j = 0; j < terms; j++) {
        derived[j][t] = averages.term(slopes.get(j));
      }
      derived[terms][t] = averages.shift();
      double logRange = seesRanges ? averages.logRange(data.get(0, t), data.range(t)) : Double.NaN;
      derived[terms + 1][t] = Double.isNaN(logRange) ? 0 : 1;
      derived[terms + 2][t] = Double.isNaN(logRange) ? 0 : logRange;
      averages.add(data, t, shape.typicalMove());
    }
    return derived;
  }
}
