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
   * Returns the terms by which a volatility model's scale follows the last rows. Other models have
   * none. Nor have plain levels of volatility, which take an unchanged price like any other value.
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
    return ContinuousParameters.meaningOf(this, parameter);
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
    ContinuousParameters.addTo(all, this);
    return all;
  }
}
