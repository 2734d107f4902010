package mom.internal.density.transitions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.internal.density.kernel.ArrayMath;
import mom.internal.density.part.Regressors;
import mom.internal.math.Logs;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import org.hipparchus.linear.MatrixUtils;

/**
 * The transitions of a model at each step: p, with its log odds moved by any covariates. Immutable.
 */
public final class Transitions {
  /**
   * Beyond this change of the log odds over a covariate's usual distance, a transition is as good
   * as a step.
   */
  private static final double STEEP = 8;

  private final ContinuousModel model;
  private final Regressors regressors;
  private final int[] columns;
  private final HiddenChain atMeans;
  private final HiddenChain paused;

  public Transitions(ContinuousModel model, Regressors regressors) {
    this.model = model;
    this.regressors = regressors;
    columns = model.encoding().columnsOf(model.encoding().transitionCovariates());
    atMeans = new HiddenChain(model.transitions());
    paused = new HiddenChain(MatrixUtils.createRealIdentityMatrix(model.states()).getData());
  }

  /** Returns the transitions of a step in which the state stays. */
  public HiddenChain paused() {
    return paused;
  }

  /**
   * Returns the transitions into the row whose covariates a memory holds. A missing one counts as
   * its mean.
   */
  public HiddenChain into(double[] memory) {
    if (columns.length == 0) {
      return atMeans;
    }
    double[][] p = new double[model.states()][];
    Arrays.setAll(p, from -> row(from, memory));
    return new HiddenChain(p);
  }

  /** Returns one row of {@link #into}, which must not be changed. */
  public double[] row(int from, double[] memory) {
    if (columns.length == 0) {
      return atMeans.row(from);
    }
    double[] row = new double[model.states()];
    for (int to = 0; to < row.length; to++) {
      double shift = 0;
      for (int c = 0; c < columns.length; c++) {
        double distance = memory[regressors.slotOf(columns[c])] - model.columnMean(columns[c]);
        shift +=
            Double.isNaN(distance)
                ? 0
                : Math.max(-1e300, Math.min(1e300, model.transitionSlope(c, from, to) * distance));
      }
      row[to] = atMeans.logP().log(from, to) + shift;
    }
    double max = Logs.max(row, 0, row.length);
    // As in training, a transition that p allows never becomes impossible.
    Arrays.setAll(
        row,
        to ->
            row[to] == Logs.ZERO ? 0 : Math.exp(Math.max(row[to] - max, ArrayMath.LEAST_EXPONENT)));
    return HiddenChain.normalized(row);
  }

  /** Names the transitions whose slopes the data has driven towards infinity. */
  public List<String> warnings(Measurements data) {
    List<String> warnings = new ArrayList<>();
    for (int c = 0; c < columns.length; c++) {
      double usual = usualDistance(data, columns[c]);
      for (int slot = 0; slot < model.states() * model.states(); slot++) {
        int from = slot / model.states();
        int to = slot % model.states();
        if (Math.abs(model.transitionSlope(c, from, to)) * usual > STEEP) {
          warnings.add(
              "the transition from state %d to %d is nearly a step in \"%s\", so the likelihood may have no finite maximum and the size of its coefficient means little; the default --prior keeps it finite"
                  .formatted(from, to, model.encoding().transitionCovariates().get(c)));
        }
      }
    }
    return warnings;
  }

  /**
   * The median distance from the median, among the values that differ from it; so 1 for a column of
   * 0 and 1.
   */
  private static double usualDistance(Measurements data, int column) {
    double[] values =
        IntStream.range(0, data.length())
            .mapToDouble(t -> data.get(column, t))
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    double[] distances =
        Arrays.stream(values)
            .map(value -> Math.abs(value - values[values.length / 2]))
            .filter(distance -> distance > 0)
            .sorted()
            .toArray();
    return distances.length == 0 ? 0 : distances[distances.length / 2];
  }
}
