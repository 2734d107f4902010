package mom.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
    this.p = Arrays.stream(p).map(double[]::clone).toArray(double[][]::new);
    this.regressions = List.copyOf(regressions);
    order = lags / columns;
    mu = new double[p.length];
    Arrays.fill(mu, 1.0 / p.length);
    columnMeans = new double[encoding.types().size()];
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
        emission == Emission.GAUSSIAN ? nu == Double.POSITIVE_INFINITY : nu > 2 && nu <= 1e6,
        "nu must be above 2 and at most 1e6 for t errors, and is left out for normal ones");
    require(
        columnMeans.length == encoding.types().size()
            && Arrays.stream(columnMeans).allMatch(Double::isFinite),
        "means needs a finite number for each value column and covariate");
    require(conditionOn >= 0, "condition_on is negative");
    return new ContinuousModel(renumbered(IntStream.range(0, p.length).toArray()));
  }

  /** Returns a copy, in which state {@code i} is this one's {@code oldStates[i]}. */
  ContinuousBuilder renumbered(int[] oldStates) {
    double[][] transitions =
        Arrays.stream(oldStates)
            .mapToObj(from -> Arrays.stream(oldStates).mapToDouble(to -> p[from][to]).toArray())
            .toArray(double[][]::new);
    return new ContinuousBuilder(
            encoding, transitions, Arrays.stream(oldStates).mapToObj(regressions::get).toList())
        .id(id)
        .emission(emission, nu)
        .mu(Arrays.stream(oldStates).mapToDouble(x -> mu[x]).toArray())
        .columnMeans(columnMeans)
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
