package mom.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.SeriesData;
import org.jspecify.annotations.Nullable;

/**
 * An autoregressive hidden Markov model. The unseen X0 has the distribution mu. In each step the
 * state moves by p, and then its {@link Regression} gives the next value from the earlier ones and
 * the covariates.
 *
 * <p>Immutable, and safe to share between threads.
 */
public final class ContinuousModel implements RegimeModel {
  private static final long serialVersionUID = 1;

  final ContinuousBuilder parts;

  ContinuousModel(ContinuousBuilder parts) {
    this.parts = parts;
  }

  /**
   * Starts a model with the rows of p and a regression for each state. Their regressors decide the
   * order.
   */
  public static ContinuousBuilder builder(
      ContinuousEncoding encoding, double[][] p, List<Regression> regressions) {
    return new ContinuousBuilder(encoding, p, regressions);
  }

  /** Returns a builder that holds all of this model. */
  public ContinuousBuilder toBuilder() {
    return parts.renumbered(IntStream.range(0, states()).toArray());
  }

  @Override
  public String id() {
    return parts.id;
  }

  @Override
  public int states() {
    return parts.p.length;
  }

  @Override
  public double p(int from, int to) {
    return parts.p[from][to];
  }

  /** Returns the probability that X0 is this state. */
  public double mu(int state) {
    return parts.mu[state];
  }

  /** Returns a state's autoregression, in the encoded unit. */
  public Regression regression(int state) {
    return parts.regressions.get(state);
  }

  /** Returns the kind of model. */
  public Emission emission() {
    return parts.emission;
  }

  /** Returns the degrees of freedom of the errors; infinity if they are normal. */
  public double nu() {
    return parts.nu;
  }

  /** Returns the terms that training held equal in all states. */
  public Set<Term> shared() {
    return Collections.unmodifiableSet(parts.shared);
  }

  /**
   * Returns a column's mean in training; for counts, that of ln(1 + y). It stands in for a lag or a
   * covariate that is not known, as at the start of a simulation.
   */
  public double columnMean(int column) {
    return parts.columnMeans[column];
  }

  /**
   * Returns a column's minimum and maximum in training, if they were recorded, in the unit of its
   * mean.
   */
  public Optional<double[]> columnRange(int column) {
    return parts.columnRanges.length == 0
        ? Optional.empty()
        : Optional.of(parts.columnRanges[column].clone());
  }

  /**
   * Returns what a unit of one of the encoding's transition covariates adds to the log odds of a
   * transition against staying. {@link #p} holds where each is at its {@link #columnMean}.
   */
  public double transitionSlope(int covariate, int from, int to) {
    return parts.transitionSlopes[covariate][from][to];
  }

  /**
   * Returns what a unit of one of the encoding's scale covariates adds to the logarithm of every
   * scale. A {@link #regression}'s scale holds where each is 0.
   */
  public double scaleSlope(int covariate) {
    return parts.scaleSlopes[covariate];
  }

  /**
   * Returns the terms by which a volatility model's scale follows the last rows. There is no such
   * set for any other model, nor for plain levels of volatility, which take an unchanged price like
   * any other value.
   */
  public Optional<Set<ScaleTerm>> scaleTerms() {
    return Optional.ofNullable(parts.scaleTerms);
  }

  /**
   * Returns the usual size of a change in training. A model with {@link #scaleTerms} shifts its
   * levels when a series is far from it.
   */
  public double typicalMove() {
    return parts.typicalMove;
  }

  /**
   * Returns by name the further parameters of this kind of model, which all states have in common.
   */
  public Map<String, Double> common() {
    return parts.common;
  }

  @Override
  public int order() {
    return parts.order;
  }

  /**
   * Returns the number of first observations that are history only, which is at least the order.
   */
  @Override
  public int conditionOn() {
    return Math.max(parts.order, parts.conditionOn);
  }

  @Override
  public ContinuousEncoding encoding() {
    return parts.encoding;
  }

  @Override
  public Measurements encode(SeriesData series) {
    return Measurements.of(encoding(), order(), series);
  }

  @Override
  public Optional<Range> trainingRange(String seriesId, int column) {
    boolean isValue = column < encoding().valueColumns();
    double scale = isValue ? encoding().scaleOf(seriesId, column) : 1;
    DoubleUnaryOperator encoded =
        isValue && emission() == Emission.POISSON ? Math::expm1 : value -> scale * value;
    return columnRange(column)
        .or(() -> column == 0 ? plausibleChanges() : Optional.empty())
        .map(
            ends ->
                new Range(encoded.applyAsDouble(ends[0]), encoded.applyAsDouble(ends[1]), false));
  }

  /** Stands in for the range of the first column in a model that has not recorded it. */
  private Optional<double[]> plausibleChanges() {
    if (!encoding().values().get(0).addsUp() || !encoding().inputs().isEmpty()) {
      return Optional.empty();
    }
    double reach =
        5 * parts.regressions.stream().mapToDouble(one -> one.scale()[0][0]).max().orElseThrow();
    return Optional.of(new double[] {columnMean(0) - reach, columnMean(0) + reach});
  }

  @Override
  public boolean predictsVolatility() {
    return encoding().valueColumns() == 1;
  }

  @Override
  public List<String> missingBars(Observations observations) {
    Measurements data = (Measurements) observations;
    Set<ScaleTerm> terms = scaleTerms().orElse(Set.of());
    List<String> missing = new ArrayList<>();
    if (terms.contains(ScaleTerm.RANGE)
        && IntStream.range(0, data.length()).allMatch(t -> Double.isNaN(data.range(t)))) {
      missing.add("highs and lows");
    }
    if (terms.contains(ScaleTerm.VOLUME)
        && IntStream.range(0, data.length()).allMatch(t -> Double.isNaN(data.volume(t)))) {
      missing.add("volumes");
    }
    return missing;
  }

  @Override
  public boolean hasOrderedStates() {
    return emission() == Emission.VOLATILITY;
  }

  @Override
  public boolean pausesWhileUnchanged() {
    return scaleTerms().isPresent();
  }

  @Override
  public boolean isOfCounts() {
    return !emission().hasScale();
  }

  @Override
  public List<Covariate> transitionCovariates() {
    List<String> names = encoding().transitionCovariates();
    List<Covariate> covariates = new ArrayList<>();
    for (int column : encoding().columnsOf(names)) {
      double[] range = columnRange(column).orElse(new double[] {Double.NaN, Double.NaN});
      covariates.add(
          new Covariate(names.get(covariates.size()), columnMean(column), range[0], range[1]));
    }
    return covariates;
  }

  @Override
  public String meaningOf(String parameter) {
    return ParameterMeanings.of(this, parameter);
  }

  @Override
  public Optional<FitSummary> fit() {
    return Optional.ofNullable(parts.fit);
  }

  @Override
  public ContinuousModel withFit(@Nullable FitSummary fit) {
    return toBuilder().fit(fit).build();
  }

  @Override
  public ContinuousModel renumbered(int... oldStates) {
    ModelCheck.checkPermutation(oldStates, states());
    return parts.renumbered(oldStates).build();
  }

  /**
   * With several value columns, a name ends in the column's number from 1, and for a lag or the
   * scale in that of the other column too: {@code intercept_2}, {@code ar1_2_1}.
   */
  @Override
  public List<NamedValue> parameters() {
    List<NamedValue> all = new ArrayList<>(RegimeModel.super.parameters());
    for (int c = 0; c < parts.transitionSlopes.length; c++) {
      String name = "transition:" + encoding().transitionCovariates().get(c);
      for (int slot = 0; slot < states() * states(); slot++) {
        int from = slot / states();
        int to = slot % states();
        if (from != to) {
          all.add(new NamedValue(name, from, to, transitionSlope(c, from, to)));
        }
      }
    }
    int columns = encoding().valueColumns();
    for (int x = 0; x < states(); x++) {
      double[][] coefficients = regression(x).coefficients();
      double[][] scale = regression(x).scale();
      for (int i = 0; i < columns; i++) {
        for (int j = 0; j < coefficients[i].length; j++) {
          int lagged = j - 1;
          String name =
              j == 0
                  ? "intercept" + suffix(i)
                  : lagged < order() * columns
                      ? "ar" + (lagged / columns + 1) + suffix(i) + suffix(lagged % columns)
                      : "covariate"
                          + suffix(i)
                          + ":"
                          + encoding().covariates().get(lagged - order() * columns);
          all.add(new NamedValue(name, x, -1, coefficients[i][j]));
        }
        for (int j = 0; j <= i && emission().hasScale(); j++) {
          all.add(new NamedValue("scale" + suffix(i) + suffix(j), x, -1, scale[i][j]));
        }
      }
      for (int c = 0; c < parts.scaleSlopes.length; c++) {
        all.add(
            new NamedValue("scale:" + encoding().scaleCovariates().get(c), x, -1, scaleSlope(c)));
      }
      for (Map.Entry<String, Double> one : common().entrySet()) {
        all.add(new NamedValue(one.getKey(), x, -1, one.getValue()));
      }
      if (emission().hasNu()) {
        all.add(new NamedValue("nu", x, -1, nu()));
      }
      all.add(new NamedValue("mu", x, -1, mu(x)));
    }
    return all;
  }

  private String suffix(int column) {
    return encoding().valueColumns() == 1 ? "" : "_" + (column + 1);
  }
}
