package mom.internal.density.training;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.em.DataSummary;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.em.TrainingSeries;
import mom.model.Measurements;
import mom.model.Term;

/**
 * The moments of each of a model's series. They are added up in the order of the ids, so that the
 * order of arrival changes no bit.
 */
final class DensitySummary implements DataSummary {
  private static final long serialVersionUID = 1;

  private final DensityFamily family;
  private final EmSettings settings;
  private final Start start;
  private final SortedMap<String, SeriesMoments> bySeries = new TreeMap<>();

  DensitySummary(DensityFamily family, EmSettings settings, Start start) {
    this.family = family;
    this.settings = settings;
    this.start = start;
  }

  @Override
  public void add(TrainingSeries series) {
    bySeries.put(
        series.id(),
        SeriesMoments.of(
            family,
            settings,
            (Measurements) series.observations(),
            start.labelled() ? series.labels() : null));
  }

  @Override
  public DataSummary merge(DataSummary other) {
    bySeries.putAll(((DensitySummary) other).bySeries);
    return this;
  }

  private double average(int column, ToDoubleFunction<SeriesMoments> value) {
    double mean = 0;
    long count = 0;
    for (SeriesMoments one : bySeries.values()) {
      count += one.counts()[column];
      mean +=
          count == 0
              ? 0
              : (value.applyAsDouble(one) - mean) * ((double) one.counts()[column] / count);
    }
    return mean;
  }

  @Override
  public DensityProblem problem() {
    int columns = family.encoding().types().size();
    double[] means = new double[columns];
    double[] deviations = new double[columns];
    Arrays.setAll(means, column -> average(column, one -> one.means()[column]));
    Arrays.setAll(
        deviations,
        column ->
            average(
                column,
                one -> one.deviations()[column] + Math.abs(one.means()[column] - means[column])));
    int labels = start.labelled() ? settings.states() : 1;
    RegressionLayout layout = family.layout(labels, settings.order());
    Standardization standard = Standardization.of(layout, settings.order(), means, deviations);
    for (int j = 1; j < layout.regressors(); j++) {
      // Centring a regressor moves each state's intercept by that state's own coefficient.
      if (family.shares(Term.INTERCEPT) && !family.shares(family.termOf(layout, j))) {
        standard.centres()[j] = 0;
      }
    }
    double[][][] products = new double[labels][layout.variables()][layout.variables()];
    double[][] all = new double[layout.variables()][layout.variables()];
    long[] transitions = new long[labels * labels];
    for (SeriesMoments one : bySeries.values()) {
      for (int x = 0; x < labels; x++) {
        standard.addProducts(products[x], one.own(), one.products()[x]);
        standard.addProducts(all, one.own(), one.products()[x]);
      }
      Arrays.setAll(transitions, i -> transitions[i] + one.transitions()[i]);
    }
    double[] steps = new double[layout.columns()];
    long[] ties = new long[layout.columns()];
    Arrays.setAll(
        steps,
        column ->
            average(column, one -> one.steps()[column])
                / standard.units()[layout.regressors() + column]);
    Arrays.setAll(
        ties, column -> bySeries.values().stream().mapToLong(one -> one.ties()[column]).sum());
    return new DensityProblem(
        family,
        start,
        Math.max(settings.order(), settings.conditionOn()),
        standard,
        means,
        PooledRegression.of(layout, all, steps, ties),
        products,
        transitions);
  }
}
