package mom.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mom.internal.em.EStep;
import mom.internal.em.EmSettings;
import mom.internal.em.EmissionCoordinates;
import mom.internal.em.LocalTraining;
import mom.internal.em.RestartStrategy;
import mom.internal.em.Start;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.internal.family.Families;
import mom.model.Model;
import mom.model.Observations;
import mom.model.Parameter;
import mom.model.RegimeModel;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * The log-likelihood around a fitted model, in unconstrained coordinates: the log odds of p, and
 * then those of the family. Mu stays as it is.
 */
final class LocalLikelihood {
  /** The finite difference: small enough to stay quadratic, large enough to outweigh rounding. */
  private static final double STEP = 2e-3;

  /** A direction with less information than this is flat, but for rounding. */
  private static final double LEAST_INFORMATION = 1e-4;

  private final int states;
  private final boolean estimatesP;
  private final boolean estimatesEmissions;
  private final LocalTraining data;
  private final EStep eStep;
  private final double[] theta;

  /** The statistics under the fit, which begin with the expected transitions. */
  private final double[] counts;

  /** The slots of p that have a coordinate. A row's first interior one is its reference. */
  private final int[] transitions;

  private final EmissionCoordinates emissions;

  LocalLikelihood(RegimeModel model, List<? extends Observations> series, Set<Parameter> frozen) {
    states = model.states();
    estimatesP = !frozen.contains(Parameter.P) && !model.hasOrderedStates() && states > 1;
    estimatesEmissions = !frozen.contains(Parameter.Q);
    int order = model instanceof Model discrete && discrete.independent() ? 0 : model.order();
    // With everything frozen, restart 0 is exactly the model.
    EmSettings settings =
        new EmSettings(
            states,
            order,
            model.conditionOn(),
            1,
            0,
            0.0,
            0,
            0,
            true,
            Set.of(Parameter.values()),
            null);
    boolean known =
        series.stream()
            .anyMatch(
                one -> IntStream.range(0, one.length()).anyMatch(t -> one.knownState(t) >= 0));
    Start start = new Start(model, false, null, false, known);
    TrainingTask task = new TrainingTask(model.id(), Families.of(model), List.of(settings), start);
    data = new LocalTraining(task, TrainingSeries.numbered(series, null));
    RestartStrategy strategy = data.problem().strategy(model.id(), settings);
    eStep = strategy.eStep();
    theta = strategy.start(0);
    counts = data.statistics(eStep, new double[][] {theta})[0];
    emissions = data.problem().coordinates(settings, theta, counts, frozen);
    transitions =
        IntStream.range(0, estimatesP ? states : 0)
            .flatMap(
                from ->
                    IntStream.range(from * states, (from + 1) * states)
                        .filter(slot -> counts[slot] >= EmissionCoordinates.LEAST_TRANSITIONS)
                        .skip(1))
            .toArray();
  }

  int size() {
    return transitions.length + emissions.size();
  }

  boolean isEstimated(RegimeModel.NamedValue parameter) {
    return parameter.to() >= 0 ? estimatesP : estimatesEmissions && !parameter.name().equals("mu");
  }

  /**
   * Returns each parameter's standard error by the delta method, with 0 for one that no coordinate
   * moves; or null if the fit is no strict maximum.
   */
  double @Nullable [] standardErrors() {
    int size = size();
    double[] errors = new double[values(new double[size]).length];
    if (size == 0) {
      return errors;
    }
    double[][] gradients = new double[errors.length][size];
    for (int i = 0; i < size; i++) {
      double[] up = values(offsets(i, i, STEP / 2));
      double[] down = values(offsets(i, i, -STEP / 2));
      for (int k = 0; k < errors.length; k++) {
        // A transition on its boundary moves only by normalisation, and gets no standard error.
        gradients[k][i] =
            k < states * states && !isInterior(k) ? 0 : (up[k] - down[k]) / (2 * STEP);
      }
    }
    double[][] information = information();
    for (int i = 0; i < size; i++) {
      // A coordinate without any data is left out, so that the others still get their errors.
      if (information[i][i] == 0) {
        information[i][i] = 1;
        for (double[] gradient : gradients) {
          gradient[i] = 0;
        }
      }
    }
    try {
      DecompositionSolver inverse =
          new CholeskyDecomposition(
                  new Array2DRowRealMatrix(information, false), 1e-12, LEAST_INFORMATION)
              .getSolver();
      for (int k = 0; k < errors.length; k++) {
        RealVector gradient = new ArrayRealVector(gradients[k], false);
        errors[k] = Math.sqrt(gradient.dotProduct(inverse.solve(gradient)));
      }
      return Arrays.stream(errors).allMatch(Double::isFinite) ? errors : null;
    } catch (MathIllegalArgumentException notPositiveDefinite) {
      return null;
    }
  }

  private boolean isInterior(int slot) {
    return counts[slot] >= EmissionCoordinates.LEAST_TRANSITIONS
        && Arrays.stream(transitions).anyMatch(other -> other / states == slot / states);
  }

  /**
   * Returns minus the Hessian, by central differences along each coordinate and each sum of two.
   */
  private double[][] information() {
    int size = size();
    double centre = logLikelihoods(List.<double[]>of(new double[size]))[0];
    double[][] alongSums = new double[size][];
    for (int i = 0; i < size; i++) {
      List<double[]> points = new ArrayList<>();
      for (int j = 0; j <= i; j++) {
        points.add(offsets(i, j, STEP));
        points.add(offsets(i, j, -STEP));
      }
      double[] values = logLikelihoods(points);
      alongSums[i] =
          IntStream.rangeClosed(0, i)
              .mapToDouble(j -> (2 * centre - values[2 * j] - values[2 * j + 1]) / (STEP * STEP))
              .toArray();
    }
    double[][] information = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        information[i][j] = (alongSums[i][j] - alongSums[i][i] / 4 - alongSums[j][j] / 4) / 2;
        information[j][i] = information[i][j];
      }
    }
    return information;
  }

  private double[] offsets(int first, int second, double step) {
    double[] offsets = new double[size()];
    offsets[first] += step;
    offsets[second] += step;
    return offsets;
  }

  private double[] ofEmissions(double[] offsets) {
    return Arrays.copyOfRange(offsets, transitions.length, offsets.length);
  }

  private double[] parameters(double[] offsets) {
    double[] moved = theta.clone();
    for (int i = 0; i < transitions.length; i++) {
      moved[transitions[i]] *= Math.exp(offsets[i]);
    }
    for (int row = 0; row < states * states; row += states) {
      double sum = Arrays.stream(moved, row, row + states).sum();
      for (int slot = row; slot < row + states; slot++) {
        moved[slot] /= sum;
      }
    }
    emissions.move(moved, ofEmissions(offsets));
    return moved;
  }

  private double[] values(double[] offsets) {
    double[] moved = parameters(offsets);
    return DoubleStream.concat(
            Arrays.stream(moved, 0, states * states), Arrays.stream(emissions.values(moved)))
        .toArray();
  }

  private double[] logLikelihoods(List<double[]> points) {
    double[][] statistics =
        data.statistics(eStep, points.stream().map(this::parameters).toArray(double[][]::new));
    return IntStream.range(0, points.size())
        .mapToDouble(
            i ->
                statistics[i][statistics[i].length - 1]
                    + emissions.logPrior(ofEmissions(points.get(i))))
        .toArray();
  }
}
