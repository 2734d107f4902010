package mom.internal.density.training;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mom.encoding.ContinuousEncoding;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.Estimator;
import mom.internal.density.part.PooledRegression;
import mom.internal.density.part.Shape;
import mom.internal.density.part.Standardization;
import mom.internal.em.EmSettings;
import mom.internal.em.EmissionCoordinates;
import mom.internal.em.RestartStrategy;
import mom.internal.em.Shard;
import mom.internal.em.Start;
import mom.internal.em.TrainingProblem;
import mom.model.ContinuousBuilder;
import mom.model.Measurements;
import mom.model.Observations;
import mom.model.Parameter;
import mom.model.Term;

/**
 * One continuous model's data, standardised.
 *
 * @param history how many first positions of a series are not scored
 * @param ranges by column of the data, its minimum and maximum in the encoded unit
 * @param labelledProducts cross products by label, if the start is labelled
 * @param labelledTransitions likewise, the transitions between labels
 */
record DensityProblem(
    DensityFamily family,
    Start start,
    int history,
    Standardization standard,
    double[][] ranges,
    PooledRegression pooled,
    double[][][] labelledProducts,
    long[] labelledTransitions)
    implements TrainingProblem {
  /** In widths of its range, for a covariate of the scale. */
  private static final double FARTHEST_ORIGIN = 100;

  @Override
  public long shardCapacity() {
    return 1 << 13;
  }

  @Override
  public Shard shard(List<Observations> series) {
    return new Design(family.shape(), standard, history)
        .of(series.stream().map(Measurements.class::cast).toList(), start.known());
  }

  @Override
  public RestartStrategy strategy(String modelId, EmSettings settings) {
    return new DensityStrategy(modelId, this, settings);
  }

  @Override
  public Optional<String> defect(EmSettings settings) {
    RegressionLayout layout = family.layout(settings);
    // A part's common parameters have priors that can stand in for data.
    long parameters = freeParameters(settings) - (settings.smoothed() ? layout.commons() : 0);
    if (pooled.observations() * layout.columns() < parameters
        || pooled.observations() < layout.variables()) {
      return Optional.of(
          "too short: %d observation(s)%s cannot determine %d parameters; supply more history, or use fewer states or lags"
              .formatted(
                  pooled.observations(),
                  family.shape().scaleTerms() == null ? "" : " in which the price moved",
                  Math.max(parameters, layout.variables())));
    } else if (!Arrays.stream(pooled.products())
            .flatMapToDouble(Arrays::stream)
            .allMatch(Double::isFinite)
        || Arrays.stream(standard.units()).anyMatch(unit -> unit > 1e150 || unit < 1e-150)) {
      return Optional.of("its values vary by more than 1e150 or by less than 1e-150; rescale them");
    } else if (pooled.dependent() < 0) {
      return defectOfCovariates();
    }
    int column =
        Standardization.columnOf(
            pooled.dependent(), layout.regressors(), layout.columns(), settings.order());
    return Optional.of(
        column >= layout.columns()
            ? "the covariate \"%s\" is constant, or follows exactly from the lags and the covariates before it; leave it out"
                .formatted(family.encoding().covariates().get(column - layout.columns()))
            : "value column %d has no noise to model: once encoded it is constant, or follows exactly from its past or from other columns"
                .formatted(column + 1));
  }

  /**
   * Checks the covariates of the transitions and of the scale, which are no part of the regression.
   */
  private Optional<String> defectOfCovariates() {
    ContinuousEncoding encoding = family.encoding();
    for (String name : encoding.inputs()) {
      int column = encoding.columnsOf(List.of(name))[0];
      if (!(width(column) > 0 && width(column) < 1e150)) {
        return Optional.of(
            "the covariate \"%s\" %s"
                .formatted(
                    name,
                    width(column) > 0
                        ? "varies by more than 1e150; rescale it"
                        : "is constant; leave it out"));
      } else if (encoding.scaleCovariates().contains(name)
          && Math.abs(standard.columnCentres()[column]) > FARTHEST_ORIGIN * width(column)) {
        return Optional.of(
            "the covariate \"%s\" lies so far from 0 that the scale there cannot be stated; subtract its mean"
                .formatted(name));
      }
    }
    return Optional.empty();
  }

  double width(int column) {
    return ranges[column][1] - ranges[column][0];
  }

  Estimator.Setup setup(EmSettings settings) {
    return new Estimator.Setup(family.shape(), family.layout(settings), standard, pooled, settings);
  }

  List<String> commonNames() {
    return family.part().commonNames(family.shape());
  }

  /** Counts the parameters that training can move. */
  long freeParameters(EmSettings settings) {
    RegressionLayout layout = family.layout(settings);
    int states = layout.states();
    Shape shape = family.shape();
    long emissions =
        (shape.emission().hasNu() ? 1L : 0L) + layout.scaleCovariates() + layout.commons();
    for (int j = 0; j < layout.regressors(); j++) {
      emissions += (long) layout.columns() * (shape.shares(shape.termOf(layout, j)) ? 1 : states);
    }
    if (shape.emission().hasScale()) {
      emissions +=
          layout.columns() * (layout.columns() + 1L) / 2 * (shape.shares(Term.SCALE) ? 1 : states);
    }
    double[][] given =
        start.p() != null
            ? start.p()
            : start.model() != null ? start.model().transitions() : new double[0][];
    long zeros = Arrays.stream(given).flatMapToDouble(Arrays::stream).filter(p -> p == 0).count();
    Set<Parameter> fixed = fixed(settings);
    return (fixed.contains(Parameter.Q) ? 0 : emissions)
        + (fixed.contains(Parameter.P)
            ? 0
            : (states * (states - 1L) - zeros) * (1 + layout.transitionCovariates()))
        + (fixed.contains(Parameter.MU) ? 0 : states - 1);
  }

  /** Returns the groups that stay as they start. Q stands for all that belongs to the emissions. */
  Set<Parameter> fixed(EmSettings settings) {
    Set<Parameter> fixed = new HashSet<>(settings.frozen());
    fixed.addAll(family.ladder().isPresent() ? Set.of(Parameter.P, Parameter.MU) : Set.of());
    return fixed;
  }

  /** Returns a parameter vector as a model in the encoded unit. */
  ContinuousBuilder export(RegressionLayout layout, double[] theta) {
    return standard
        .export(family.shape(), commonNames(), layout, theta)
        .columnRanges(ranges)
        .conditionOn(history);
  }

  @Override
  public EmissionCoordinates coordinates(
      EmSettings settings, double[] theta, double[] statistics, Set<Parameter> frozen) {
    return new DensityCoordinates(this, family.layout(settings), theta, statistics, frozen);
  }
}
