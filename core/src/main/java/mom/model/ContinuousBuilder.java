package mom.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import org.jspecify.annotations.Nullable;

/**
 * Collects the parts of a {@link ContinuousModel}, and checks them when it is built. Not
 * thread-safe.
 */
public final class ContinuousBuilder implements Serializable {
  private static final long serialVersionUID = 1;

  final ContinuousEncoding encoding;
  final double[][] p;
  final List<Regression> regressions;
  final int order;
  String id = "model";
  Emission emission = Emission.GAUSSIAN;
  double nu = Double.POSITIVE_INFINITY;
  double[] mu;
  double[] columnMeans;
  Set<Term> shared = EnumSet.noneOf(Term.class);
  double[][] columnRanges = {};
  double[][][] transitionSlopes;
  double[] scaleSlopes;
  @Nullable Set<ScaleTerm> scaleTerms;
  Map<String, Double> common = Map.of();
  double typicalMove = 1;
  int conditionOn;
  @Nullable FitSummary fit;

  ContinuousBuilder(ContinuousEncoding encoding, double[][] p, List<Regression> regressions) {
    ModelCheck.checkTransitions(p);
    require(
        regressions.size() == p.length,
        "there are " + regressions.size() + " regressions, but p has " + p.length + " states");
    int columns = encoding.valueColumns();
    int lags = regressions.get(0).coefficients()[0].length - 1 - encoding.covariates().size();
    require(
        lags >= 0 && lags % columns == 0 && lags / columns <= Model.MAX_ORDER,
        "a row of coefficients needs an intercept, up to "
            + Model.MAX_ORDER
            + " lags of every value column, and one entry for each covariate");
    for (Regression regression : regressions) {
      double[][] coefficients = regression.coefficients();
      require(
          coefficients.length == columns
              && coefficients[0].length == 1 + lags + encoding.covariates().size(),
          "every state needs the same regressors, and a row of coefficients for each of the "
              + columns
              + " value column(s)");
    }
    this.encoding = encoding;
    this.p = Matrices.copy(p);
    this.regressions = List.copyOf(regressions);
    order = lags / columns;
    mu = new double[p.length];
    Arrays.fill(mu, 1.0 / p.length);
    columnMeans = new double[encoding.types().size()];
    transitionSlopes = new double[encoding.transitionCovariates().size()][p.length][p.length];
    scaleSlopes = new double[encoding.scaleCovariates().size()];
  }

  /** Sets the model's name. The default is {@code model}. */
  public ContinuousBuilder id(String id) {
    this.id = id;
    return this;
  }

  /**
   * Sets the kind of model, and the errors' degrees of freedom: infinity for the default, normal
   * ones, and otherwise above 2.
   */
  public ContinuousBuilder emission(Emission emission, double nu) {
    this.emission = emission;
    this.nu = nu;
    return this;
  }

  /** Sets the distribution of X0. By default all states are equally likely. */
  public ContinuousBuilder mu(double... mu) {
    this.mu = mu.clone();
    return this;
  }

  /** Sets each {@link ContinuousModel#columnMean}. The default is 0. */
  public ContinuousBuilder columnMeans(double... means) {
    columnMeans = means.clone();
    return this;
  }

  /** Sets each {@link ContinuousModel#columnRange}. By default there are none. */
  public ContinuousBuilder columnRanges(double[]... ranges) {
    columnRanges = Matrices.copy(ranges);
    return this;
  }

  /**
   * Sets each {@link ContinuousModel#transitionSlope}, by covariate, state and next state. The
   * default is 0.
   */
  public ContinuousBuilder transitionSlopes(double[][]... slopes) {
    transitionSlopes = Arrays.stream(slopes).map(Matrices::copy).toArray(double[][][]::new);
    return this;
  }

  /** Sets each {@link ContinuousModel#scaleSlope}. The default is 0. */
  public ContinuousBuilder scaleSlopes(double... slopes) {
    scaleSlopes = slopes.clone();
    return this;
  }

  /** Sets the {@link ContinuousModel#scaleTerms}. The default is null. */
  public ContinuousBuilder scaleTerms(@Nullable Set<ScaleTerm> terms) {
    scaleTerms = terms == null ? null : Collections.unmodifiableSet(new TreeSet<>(terms));
    return this;
  }

  /** Sets the {@link ContinuousModel#typicalMove}. The default is 1. */
  public ContinuousBuilder typicalMove(double size) {
    typicalMove = size;
    return this;
  }

  /** Sets the {@link ContinuousModel#common} parameters, in their order. */
  public ContinuousBuilder common(Map<String, Double> parameters) {
    common = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    return this;
  }

  /** Records the terms that are the same in all states. */
  public ContinuousBuilder shared(Collection<Term> terms) {
    shared = terms.isEmpty() ? EnumSet.noneOf(Term.class) : EnumSet.copyOf(terms);
    return this;
  }

  /**
   * Sets how many first observations are history only. The default, and the least, is the order.
   */
  public ContinuousBuilder conditionOn(int observations) {
    conditionOn = observations;
    return this;
  }

  /** Sets, or with null removes, the record of training. */
  public ContinuousBuilder fit(@Nullable FitSummary fit) {
    this.fit = fit;
    return this;
  }

  /**
   * Returns the model.
   *
   * @throws ModelException if the parts do not make one
   */
  public ContinuousModel build() {
    require(
        mu.length == p.length,
        "mu has " + mu.length + " entries, but p has " + p.length + " states");
    ModelCheck.checkDistribution("mu", mu);
    require(
        emission.hasNu() ? nu > 2 && nu <= 1e6 : nu == Double.POSITIVE_INFINITY,
        "nu must be above 2 and at most 1e6 for t errors, and is left out for any others");
    require(
        columnMeans.length == encoding.types().size()
            && Arrays.stream(columnMeans).allMatch(Double::isFinite),
        "means needs a finite number for each value column and covariate");
    require(conditionOn >= 0, "condition_on is negative");
    require(
        columnRanges.length == 0
            || (columnRanges.length == columnMeans.length
                && Arrays.stream(columnRanges)
                    .allMatch(range -> range.length == 2 && range[0] <= range[1])),
        "ranges needs a minimum and a maximum for each value column and covariate");
    require(
        scaleSlopes.length == encoding.scaleCovariates().size()
            && Arrays.stream(scaleSlopes).allMatch(Double::isFinite),
        "scale_slopes needs a finite number for each of scale_covariates");
    require(
        transitionSlopes.length == encoding.transitionCovariates().size()
            && Arrays.stream(transitionSlopes).allMatch(this::areSlopes),
        "transition_slopes needs for each of transition_covariates a finite matrix like p, with 0 on its diagonal");
    require(common.values().stream().allMatch(Double::isFinite), "common must hold finite numbers");
    require(typicalMove > 0 && Double.isFinite(typicalMove), "typical_move must be above 0");
    require(
        scaleTerms == null || emission == Emission.VOLATILITY,
        "only the volatility model has scale_terms");
    return new ContinuousModel(renumbered(IntStream.range(0, p.length).toArray()));
  }

  private boolean areSlopes(double[][] slopes) {
    return slopes.length == p.length
        && IntStream.range(0, p.length)
            .allMatch(
                x ->
                    slopes[x].length == p.length
                        && slopes[x][x] == 0
                        && Arrays.stream(slopes[x]).allMatch(Double::isFinite));
  }

  /** Returns a copy, in which state {@code i} is this one's {@code oldStates[i]}. */
  ContinuousBuilder renumbered(int[] oldStates) {
    return new ContinuousBuilder(
            encoding,
            Matrices.renumbered(p, oldStates),
            Arrays.stream(oldStates).mapToObj(regressions::get).toList())
        .id(id)
        .emission(emission, nu)
        .mu(Arrays.stream(oldStates).mapToDouble(x -> mu[x]).toArray())
        .columnMeans(columnMeans)
        .columnRanges(columnRanges)
        .transitionSlopes(
            Arrays.stream(transitionSlopes)
                .map(slopes -> Matrices.renumbered(slopes, oldStates))
                .toArray(double[][][]::new))
        .scaleSlopes(scaleSlopes)
        .scaleTerms(scaleTerms)
        .typicalMove(typicalMove)
        .common(common)
        .shared(shared)
        .conditionOn(conditionOn)
        .fit(fit);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new ModelException(message);
    }
  }
}
