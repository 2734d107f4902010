package mom.internal.density.training;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.PooledRegression;
import mom.internal.density.part.Shape;
import mom.internal.density.part.Standardization;
import mom.internal.em.DataSummary;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.em.TrainingSeries;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.Parameter;
import mom.model.ScaleTerm;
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

  private List<ColumnMoments> ofColumn(int column) {
    return bySeries.values().stream().map(one -> one.columns().get(column)).toList();
  }

  private double average(int column, ToDoubleFunction<ColumnMoments> value) {
    double mean = 0;
    long count = 0;
    for (ColumnMoments one : ofColumn(column)) {
      count += one.count();
      mean += count == 0 ? 0 : (value.applyAsDouble(one) - mean) * ((double) one.count() / count);
    }
    return mean;
  }

  /**
   * Leaves out the scale terms that no series has the data for, and takes the median series'
   * typical move. A start that is exact, or whose emissions are frozen, keeps its own if it has
   * them.
   */
  private DensityFamily suitedToData() {
    Set<ScaleTerm> asked = family.shape().scaleTerms();
    if (asked == null) {
      return family;
    } else if (start.model() instanceof ContinuousModel given
        && given.scaleTerms().isPresent()
        && (!start.warm() || settings.frozen().contains(Parameter.Q))) {
      return new DensityFamily(family.shape().suitedTo(asked, given.typicalMove()));
    }
    double[] moves =
        bySeries.values().stream()
            .mapToDouble(SeriesMoments::typicalMove)
            .filter(move -> move > 0)
            .sorted()
            .toArray();
    return new DensityFamily(
        family
            .shape()
            .suitedTo(
                bySeries.values().stream()
                    .flatMap(one -> one.scaleTerms().stream())
                    .filter(asked::contains)
                    .collect(Collectors.toSet()),
                moves.length == 0 ? 1 : moves[moves.length / 2]));
  }

  @Override
  public DensityProblem problem() {
    int columns = family.encoding().types().size();
    double[] means = new double[columns];
    double[] deviations = new double[columns];
    Arrays.setAll(means, column -> average(column, ColumnMoments::mean));
    Arrays.setAll(
        deviations,
        column -> average(column, one -> one.deviation() + Math.abs(one.mean() - means[column])));
    double[][] ranges = new double[columns][];
    Arrays.setAll(
        ranges,
        column ->
            new double[] {
              ofColumn(column).stream().mapToDouble(ColumnMoments::least).min().orElse(0),
              ofColumn(column).stream().mapToDouble(ColumnMoments::greatest).max().orElse(0)
            });
    Shape shape = family.shape();
    int labels = start.labelled() ? settings.states() : 1;
    RegressionLayout layout = family.layout(labels, settings.order());
    Standardization standard = Standardization.of(layout, settings.order(), means, deviations);
    for (int j = 1; j < layout.regressors(); j++) {
      // Centring a regressor moves each state's intercept by that state's own coefficient.
      if (shape.shares(Term.INTERCEPT) && !shape.shares(shape.termOf(layout, j))) {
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
            average(column, ColumnMoments::step) / standard.units()[layout.regressors() + column]);
    Arrays.setAll(ties, column -> ofColumn(column).stream().mapToLong(ColumnMoments::ties).sum());
    return new DensityProblem(
        suitedToData(),
        start,
        Math.max(settings.order(), settings.conditionOn()),
        standard,
        ranges,
        PooledRegression.of(layout, all, steps, ties),
        products,
        transitions);
  }
}
