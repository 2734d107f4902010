package mom.internal.density.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.em.EmissionCoordinates;
import mom.model.RegimeModel;
import mom.model.Term;

/**
 * The coefficients in units of the error, and the logarithms of the scales and of nu, as offsets
 * from a fit.
 */
final class DensityCoordinates implements EmissionCoordinates {
  /** A parameter within this share of its bound lies on it. */
  private static final double NEAR = 1e-3;

  /**
   * One coordinate.
   *
   * @param slots the parameter in one state, or in all if they share it
   * @param units by slot, what a unit of the coordinate adds; none if it multiplies instead
   */
  private record Coordinate(int[] slots, double[] units) {}

  private final DensityProblem problem;
  private final RegressionLayout layout;
  private final List<Coordinate> coordinates = new ArrayList<>();

  DensityCoordinates(DensityProblem problem, RegressionLayout layout, double[] theta) {
    this.problem = problem;
    this.layout = layout;
    for (int column = 0; column < layout.columns(); column++) {
      addColumn(column, theta);
    }
    double nu = theta[layout.nu()];
    if (nu > DensityMStep.LEAST_NU * (1 + NEAR) && nu < DensityMStep.MOST_NU * (1 - NEAR)) {
      coordinates.add(new Coordinate(new int[] {layout.nu()}, new double[0]));
    }
  }

  private void addColumn(int i, double[] theta) {
    for (int regressor = 0; regressor < layout.regressors(); regressor++) {
      int j = regressor;
      for (int[] states : groups(problem.family().termOf(layout, j))) {
        double unit =
            theta[layout.scale(states[0], i, i)] / Math.sqrt(problem.pooled().products()[j][j]);
        coordinates.add(
            new Coordinate(
                Arrays.stream(states).map(x -> layout.coefficient(x, i, j)).toArray(),
                Arrays.stream(states).mapToDouble(x -> unit).toArray()));
      }
    }
    for (int[] states : groups(Term.SCALE)) {
      double[] diagonal =
          Arrays.stream(states).mapToDouble(x -> theta[layout.scale(x, i, i)]).toArray();
      for (int other = 0; other <= i; other++) {
        int j = other;
        if (j < i || diagonal[diagonal.length / 2] > problem.pooled().floor(i) * (1 + NEAR)) {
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
    return problem.family().shares(term)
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
