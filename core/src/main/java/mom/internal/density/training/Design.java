package mom.internal.density.training;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.internal.density.Parts;
import mom.internal.density.kernel.ArrayMath;
import mom.internal.density.kernel.DesignMatrix;
import mom.internal.density.part.EmissionPart;
import mom.internal.density.part.Shape;
import mom.internal.density.part.Standardization;
import mom.model.Measurements;

/** Lays series out for the E-step, in standard units. */
final class Design {
  private final EmissionPart part;
  private final Shape shape;
  private final Standardization standard;
  private final int history;

  /** The first {@code history} positions of a series are not scored. */
  Design(Shape shape, Standardization standard, int history) {
    part = Parts.of(shape);
    this.shape = shape;
    this.standard = standard;
    this.history = history;
  }

  /** Returns the positions of a series that have a row: all but its history and its pauses. */
  int[] positions(Measurements data) {
    return IntStream.range(history, data.length()).filter(t -> !part.pausesAt(data, t)).toArray();
  }

  /** Returns the variables of one series alone, by variable and row. */
  double[][] variables(Measurements data) {
    int[] positions = positions(data);
    double[][] variables = new double[standard.centres().length][positions.length];
    for (int row = 0; row < positions.length; row++) {
      if (!data.isMissing(positions[row], standard.order())) {
        fillVariables(data, positions[row], variables, row);
      }
    }
    return variables;
  }

  /** Puts series end to end. */
  DesignMatrix of(List<Measurements> series, boolean holdsStates) {
    List<int[]> positions = series.stream().map(this::positions).toList();
    int[] starts =
        IntStream.concat(
                IntStream.of(0),
                positions.stream().mapToInt(own -> own.length).filter(rows -> rows > 0))
            .toArray();
    Arrays.parallelPrefix(starts, Integer::sum);
    int padded = (starts[starts.length - 1] / ArrayMath.BLOCK + 1) * ArrayMath.BLOCK;
    ContinuousEncoding encoding = shape.encoding();
    int[] ofScale = encoding.columnsOf(encoding.scaleCovariates());
    int[] ofTransitions = encoding.columnsOf(encoding.transitionCovariates());
    double[][] variables = new double[standard.centres().length][padded];
    double[][] scaleCovariates = new double[ofScale.length][padded];
    double[][] transitionCovariates = new double[ofTransitions.length][padded];
    double[][] derived = {};
    int[] known = new int[holdsStates ? starts[starts.length - 1] : 0];
    double logUnits =
        Arrays.stream(standard.units(), standard.regressors(), variables.length)
            .map(Math::log)
            .sum();
    double logJacobian = 0;
    for (int i = 0, row = 0; i < series.size(); i++) {
      Measurements data = series.get(i);
      double[][] own = part.derive(shape, data);
      derived = i == 0 ? new double[own.length][padded] : derived;
      int scored = 0;
      for (int t : positions.get(i)) {
        if (!data.isMissing(t, standard.order())) {
          scored++;
          fillVariables(data, t, variables, row);
          fillCovariates(data, t, ofScale, scaleCovariates, row);
          for (int j = 0; j < own.length; j++) {
            derived[j][row] = own[j][t];
          }
        }
        fillCovariates(data, t, ofTransitions, transitionCovariates, row);
        if (holdsStates) {
          known[row] = data.knownState(t);
        }
        row++;
      }
      logJacobian += scored * (data.logJacobian() - logUnits);
    }
    return new DesignMatrix(
        variables, starts, logJacobian, scaleCovariates, transitionCovariates, derived, known);
  }

  private void fillVariables(Measurements data, int position, double[][] variables, int row) {
    int columns = standard.columns();
    variables[0][row] = 1;
    for (int j = 1; j < variables.length; j++) {
      int lag = j <= standard.order() * columns ? (j - 1) / columns + 1 : 0;
      int column = Standardization.columnOf(j, standard.regressors(), columns, standard.order());
      double value = data.get(column, position - lag);
      variables[j][row] =
          ((column < columns ? part.asLag(value) : value) - standard.centres()[j])
              / standard.units()[j];
    }
  }

  private void fillCovariates(
      Measurements data, int position, int[] columns, double[][] covariates, int row) {
    for (int c = 0; c < columns.length; c++) {
      double value = data.get(columns[c], position);
      covariates[c][row] = Double.isNaN(value) ? 0 : standard.standardized(columns[c], value);
    }
  }
}
