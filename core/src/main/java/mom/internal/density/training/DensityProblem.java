package mom.internal.density.training;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.em.EmSettings;
import mom.internal.em.EmissionCoordinates;
import mom.internal.em.RestartStrategy;
import mom.internal.em.Shard;
import mom.internal.em.Start;
import mom.internal.em.TrainingProblem;
import mom.model.ContinuousBuilder;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Measurements;
import mom.model.Observations;
import mom.model.Parameter;
import mom.model.Term;

/**
 * One continuous model's data, standardised.
 *
 * @param history how many first positions of a series are not scored
 * @param means by column of the data, in the encoded unit
 * @param labelledProducts cross products by label, if the start is labelled
 * @param labelledTransitions likewise, the transitions between labels
 */
record DensityProblem(
    DensityFamily family,
    Start start,
    int history,
    Standardization standard,
    double[] means,
    PooledRegression pooled,
    double[][][] labelledProducts,
    long[] labelledTransitions)
    implements TrainingProblem {
  @Override
  public long shardCapacity() {
    return 1 << 13;
  }

  @Override
  public Shard shard(List<Observations> series) {
    return standard.design(series.stream().map(Measurements.class::cast).toList(), history);
  }

  @Override
  public RestartStrategy strategy(String modelId, EmSettings settings) {
    return new DensityStrategy(modelId, this, settings);
  }

  @Override
  public Optional<String> defect(EmSettings settings) {
    RegressionLayout layout = family.layout(settings.states(), settings.order());
    long parameters = freeParameters(settings);
    if (pooled.observations() * layout.columns() < parameters
        || pooled.observations() < layout.variables()) {
      return Optional.of(
          "too short: %d observation(s) cannot determine %d parameters; supply more history, or use fewer states or lags"
              .formatted(pooled.observations(), parameters));
    } else if (!Arrays.stream(pooled.products())
            .flatMapToDouble(Arrays::stream)
            .allMatch(Double::isFinite)
        || Arrays.stream(standard.units()).anyMatch(unit -> unit > 1e150 || unit < 1e-150)) {
      return Optional.of("its values vary by more than 1e150 or by less than 1e-150; rescale them");
    } else if (pooled.dependent() < 0) {
      return Optional.empty();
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

  /** Counts the parameters that training can move. */
  long freeParameters(EmSettings settings) {
    RegressionLayout layout = family.layout(settings.states(), settings.order());
    int states = layout.states();
    long emissions = family.emission() == Emission.GAUSSIAN ? 0 : 1;
    for (int j = 0; j < layout.regressors(); j++) {
      emissions += (long) layout.columns() * (family.shares(family.termOf(layout, j)) ? 1 : states);
    }
    emissions +=
        layout.columns() * (layout.columns() + 1L) / 2 * (family.shares(Term.SCALE) ? 1 : states);
    double[][] given =
        start.p() != null
            ? start.p()
            : start.model() != null ? start.model().transitions() : new double[0][];
    long zeros = Arrays.stream(given).flatMapToDouble(Arrays::stream).filter(p -> p == 0).count();
    Set<Parameter> fixed = fixed(settings);
    return (fixed.contains(Parameter.Q) ? 0 : emissions)
        + (fixed.contains(Parameter.P) ? 0 : states * (states - 1L) - zeros)
        + (fixed.contains(Parameter.MU) ? 0 : states - 1);
  }

  /** Returns the groups that stay as they start. Q stands for the regressions and nu. */
  Set<Parameter> fixed(EmSettings settings) {
    Set<Parameter> fixed = new HashSet<>(settings.frozen());
    fixed.addAll(family.isLadder() ? Set.of(Parameter.P, Parameter.MU) : Set.of());
    return fixed;
  }

  /** Returns a parameter vector as a model in the encoded unit. */
  ContinuousBuilder export(RegressionLayout layout, double[] theta) {
    int states = layout.states();
    double[][] p = new double[states][];
    Arrays.setAll(p, x -> Arrays.copyOfRange(theta, layout.p(x, 0), layout.p(x + 1, 0)));
    return ContinuousModel.builder(
            family.encoding(),
            p,
            IntStream.range(0, states)
                .mapToObj(x -> standard.regression(layout, theta, x))
                .toList())
        .emission(family.emission(), theta[layout.nu()])
        .mu(Arrays.copyOfRange(theta, layout.mu(0), layout.mu(states)))
        .columnMeans(means)
        .shared(family.shared())
        .conditionOn(history);
  }

  @Override
  public EmissionCoordinates coordinates(EmSettings settings, double[] theta, double[] statistics) {
    return new DensityCoordinates(this, family.layout(settings.states(), settings.order()), theta);
  }
}
