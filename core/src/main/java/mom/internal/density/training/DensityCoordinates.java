package mom.internal.density.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.Bounds;
import mom.internal.density.part.Shape;
import mom.internal.em.EmissionCoordinates;
import mom.model.Parameter;
import mom.model.RegimeModel;
import mom.model.Term;

/**
 * The coefficients in units of the error, the logarithms of the scales and of nu, and the other
 * parameters as they stand, as offsets from a fit.
 */
final class DensityCoordinates implements EmissionCoordinates {
  /**
   * One coordinate.
   *
   * @param slots the parameter in one state, or in all if they share it
   * @param units by slot, what a unit of the coordinate adds; none if it multiplies instead
   */
  private record Coordinate(int[] slots, double[] units) {}

  private final DensityProblem problem;
  private final RegressionLayout layout;
  private final Shape shape;
  private final List<Coordinate> coordinates = new ArrayList<>();

  DensityCoordinates(
      DensityProblem problem,
      RegressionLayout layout,
      double[] theta,
      double[] counts,
      Set<Parameter> frozen) {
    this.problem = problem;
    this.layout = layout;
    shape = problem.family().shape();
    if (!frozen.contains(Parameter.Q)) {
      addEmissions(theta);
    }
    if (!frozen.contains(Parameter.P)) {
      addTransitionSlopes(counts);
    }
  }

  private void addTransitionSlopes(double[] counts) {
    for (int from = 0; from < layout.states(); from++) {
      for (int to = 0; to < layout.states(); to++) {
        if (from != to && counts[layout.p(from, to)] >= LEAST_TRANSITIONS) {
          for (int c = 0; c < layout.transitionCovariates(); c++) {
            addPlain(layout.transitionSlope(c, from, to));
          }
        }
      }
    }
  }

  private void addPlain(int slot) {
    coordinates.add(new Coordinate(new int[] {slot}, new double[] {1}));
  }

  private void addEmissions(double[] theta) {
    for (int column = 0; column < layout.columns(); column++) {
      addColumn(column, theta);
    }
    double nu = theta[layout.nu()];
    if (!Bounds.isLeast(nu) && nu < Bounds.MOST_NU * (1 - Bounds.NEAR)) {
      coordinates.add(new Coordinate(new int[] {layout.nu()}, new double[0]));
    }
    IntStream.range(layout.scaleSlope(0), layout.transitionSlope(0, 0, 0)).forEach(this::addPlain);
  }

  private void addColumn(int i, double[] theta) {
    for (int regressor = 0; regressor < layout.regressors(); regressor++) {
      int j = regressor;
      for (int[] states : groups(shape.termOf(layout, j))) {
        double unit =
            (shape.emission().hasScale() ? theta[layout.scale(states[0], i, i)] : 1)
                / Math.sqrt(problem.pooled().products()[j][j]);
        coordinates.add(
            new Coordinate(
                Arrays.stream(states).map(x -> layout.coefficient(x, i, j)).toArray(),
                Arrays.stream(states).mapToDouble(x -> unit).toArray()));
      }
    }
    for (int[] states : shape.emission().hasScale() ? groups(Term.SCALE) : List.<int[]>of()) {
      double[] diagonal =
          Arrays.stream(states).mapToDouble(x -> theta[layout.scale(x, i, i)]).toArray();
      for (int other = 0; other <= i; other++) {
        int j = other;
        if (j < i
            || diagonal[diagonal.length / 2] > problem.pooled().floor(i) * (1 + Bounds.NEAR)) {
          coordinates.add(
              new Coordinate(
                  Arrays.stream(states).map(x -> layout.scale(x, i, j)).toArray(),
                  j < i ? diagonal : new double[0]));
        }
      }
    }
  }

  private List<int[]> groups(Term term) {
    IntStream states = IntStream.range(0, layout.states());
    return shape.shares(term)
        ? List.<int[]>of(states.toArray())
        : states.mapToObj(x -> new int[] {x}).toList();
  }

  @Override
  public int size() {
    return coordinates.size();
  }

  @Override
  public void move(double[] theta, double[] offsets) {
    for (int i = 0; i < offsets.length; i++) {
      Coordinate coordinate = coordinates.get(i);
      for (int k = 0; offsets[i] != 0 && k < coordinate.slots.length; k++) {
        int slot = coordinate.slots[k];
        theta[slot] =
            coordinate.units.length == 0
                ? theta[slot] * Math.exp(offsets[i])
                : theta[slot] + offsets[i] * coordinate.units[k];
      }
    }
  }

  @Override
  public double[] values(double[] theta) {
    return problem.export(layout, theta).build().parameters().stream()
        .skip(layout.mu(0))
        .mapToDouble(RegimeModel.NamedValue::value)
        .toArray();
  }
}
