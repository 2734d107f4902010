package mom.internal.em;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import mom.internal.math.Logs;
import mom.model.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * One run of Baum-Welch from one start, and the only EM loop. It names the parameters whose
 * sufficient statistics it wants next, and is then given them. Each answer after the first is one
 * iteration.
 */
public final class EmRun implements Serializable {
  private static final long serialVersionUID = 1;

  /** A fall of less than this share of the objective is rounding. */
  private static final double ROUNDING = 1e-9;

  /**
   * Acceleration waits until an update gains less than this share of the objective. Before that, a
   * long step could land near another maximum.
   */
  private static final double STEEP = 1e-3;

  private static final int MOST_HALVINGS = 40;

  /** A run ends after so many iterations, or when it gains less than a share of its objective. */
  public record Stopping(int maxIterations, double tolerance) implements Serializable {}

  private final MStep mStep;
  private final Stopping stopping;
  private @Nullable Accelerator accelerator;
  private double[] request;

  /** The plain update to go on with, should the accelerated request turn out worse. */
  private double @Nullable [] fallback;

  private double[] theta;
  private double[] statistics = {};
  private double objective = Logs.ZERO;
  private double[] trace = new double[32];
  private int answers;
  private int halvings;
  private @Nullable StopReason stop;

  public EmRun(MStep mStep, Stopping stopping, boolean accelerated, double[] start) {
    this.mStep = mStep;
    this.stopping = stopping;
    accelerator = accelerated ? mStep.newAccelerator() : null;
    request = start;
    theta = start;
  }

  double[] request() {
    return request;
  }

  void accept(double[] answer) {
    double value = answer[answer.length - 1] + mStep.logPrior(request);
    double[] plain = fallback;
    fallback = null;
    if (plain != null && !(value >= objective)) {
      Objects.requireNonNull(accelerator).rejected();
      request = plain;
    } else if (Double.isFinite(value)
        && value >= objective - ROUNDING * (1 + Math.abs(objective)) - mStep.roundingOfLogPrior()) {
      advance(answer, value, plain != null);
    } else if (answers > 0 && mStep.mayOvershoot() && halvings++ < MOST_HALVINGS) {
      double[] tooFar = request;
      request = new double[theta.length];
      Arrays.setAll(request, i -> tooFar[i] == theta[i] ? theta[i] : (tooFar[i] + theta[i]) / 2);
    } else {
      end(
          answers == 0 && value == Logs.ZERO
              ? StopReason.IMPOSSIBLE_START
              : StopReason.NUMERICAL_FAILURE);
    }
    if (answers == trace.length) {
      trace = Arrays.copyOf(trace, 2 * answers);
    }
    trace[answers++] = objective;
    if (stop == null && iterations() >= stopping.maxIterations) {
      end(StopReason.MAX_ITERATIONS);
    }
  }

  private void advance(double[] answer, double value, boolean wasAccelerated) {
    double gain = value - objective;
    double size = Math.max(1, Math.abs(value));
    boolean flat = stopping.tolerance > 0 && gain <= stopping.tolerance * size;
    theta = request;
    statistics = answer;
    objective = value;
    halvings = 0;
    // A jump may gain little by overshooting, so only a plain update can show convergence.
    if (flat && !wasAccelerated) {
      end(StopReason.CONVERGED);
      return;
    }
    request = mStep.maximize(answer, theta);
    double[] jump =
        accelerator != null && !flat && gain < STEEP * size
            ? accelerator.propose(theta, request, answer)
            : null;
    if (jump != null) {
      fallback = request;
      request = jump;
    }
  }

  /** Ends the run, and frees the accelerator's memory. */
  void end(StopReason reason) {
    stop = reason;
    accelerator = null;
  }

  /** Whether the data had a positive probability under the start. */
  public boolean isPossible() {
    return objective != Logs.ZERO;
  }

  boolean isRunning() {
    return stop == null;
  }

  public StopReason stop() {
    return Objects.requireNonNull(stop, "still running");
  }

  public int iterations() {
    return Math.max(0, answers - 1);
  }

  /** Returns the last parameters that were accepted. The next three accessors describe these. */
  public double[] theta() {
    return theta;
  }

  public double[] statistics() {
    return statistics;
  }

  public double objective() {
    return objective;
  }

  public double logLikelihood() {
    return statistics.length == 0 ? Logs.ZERO : statistics[statistics.length - 1];
  }

  /** Returns the objective as it was some iterations ago. */
  double objectiveBefore(int iterations) {
    return trace[Math.max(0, answers - 1 - iterations)];
  }

  double[] trace() {
    return Arrays.copyOf(trace, answers);
  }

  /** Whether this run's objective exceeds another's by more than the margin plus rounding error. */
  public boolean beats(EmRun other, double margin) {
    return objective > other.objective + margin + 1e-11 * (1 + Math.abs(objective));
  }
}
