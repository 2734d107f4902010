package mom.internal.em;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import mom.internal.math.Logs;
import mom.model.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * One run of EM from one start: the only EM loop. It names the parameters whose counts it wants
 * next, and is then given them. Each answer after the first is one iteration.
 */
final class EmRun implements Serializable {
  private static final long serialVersionUID = 1;

  /** A fall of less than this share of the objective is rounding. */
  private static final double ROUNDING = 1e-9;

  /** While an update gains this share of the objective, a jump could land on another hill. */
  private static final double STEEP = 1e-3;

  /** When to stop, and whether to extrapolate. */
  record Pace(int maxIterations, double tolerance, boolean extrapolate) implements Serializable {}

  private final DiscreteMStep update;
  private final Pace pace;
  private final SimplexAccelerator extrapolation = new SimplexAccelerator();
  private double[] request;

  /** The plain update to go on with, should the extrapolated request turn out worse. */
  private double @Nullable [] fallback;

  private double[] theta;
  private double[] counts = {};
  private double objective = Logs.ZERO;
  private double[] trace = new double[32];
  private int answers;
  private @Nullable StopReason stop;

  EmRun(DiscreteMStep update, Pace pace, double[] start) {
    this.update = update;
    this.pace = pace;
    this.request = start;
    this.theta = start;
  }

  double[] request() {
    return request;
  }

  void accept(double[] answer) {
    double value = answer[answer.length - 1] + update.logPrior(request);
    double[] plain = fallback;
    fallback = null;
    if (plain != null && !(value >= objective)) {
      extrapolation.rejected();
      request = plain;
    } else if (Double.isFinite(value)
        && value
            >= objective - ROUNDING * (1 + Math.abs(objective)) - update.roundingOfLogPrior()) {
      advance(answer, value, plain != null);
    } else if (answers == 0 && value == Logs.ZERO) {
      stop = StopReason.IMPOSSIBLE_START;
    } else {
      stop = StopReason.NUMERICAL_FAILURE;
    }
    if (answers == trace.length) {
      trace = Arrays.copyOf(trace, 2 * answers);
    }
    trace[answers++] = objective;
    if (stop == null && iterations() >= pace.maxIterations) {
      stop = StopReason.MAX_ITERATIONS;
    }
    if (stop != null) {
      extrapolation.forget();
    }
  }

  private void advance(double[] answer, double value, boolean wasExtrapolated) {
    double gain = value - objective;
    double size = Math.max(1, Math.abs(value));
    boolean level = pace.tolerance > 0 && gain <= pace.tolerance * size;
    theta = request;
    counts = answer;
    objective = value;
    if (level && !wasExtrapolated) {
      stop = StopReason.CONVERGED;
      return;
    }
    request = update.maximize(answer, theta);
    // A jump may gain little by overshooting, so only a plain update can show convergence.
    double[] jump =
        pace.extrapolate && !level && gain < STEEP * size
            ? extrapolation.next(theta, request, answer, update.prior().pseudo())
            : null;
    if (jump != null) {
      fallback = request;
      request = update.project(jump, theta);
    }
  }

  void screenOut() {
    stop = StopReason.SCREENED_OUT;
    extrapolation.forget();
  }

  /** Whether the data had a positive probability under the start. */
  boolean isPossible() {
    return objective != Logs.ZERO;
  }

  boolean isRunning() {
    return stop == null;
  }

  StopReason stop() {
    return requireNonNull(stop, "still running");
  }

  int iterations() {
    return Math.max(0, answers - 1);
  }

  /** Returns the last parameters that were accepted. The next three accessors describe these. */
  double[] theta() {
    return theta;
  }

  double[] counts() {
    return counts;
  }

  double objective() {
    return objective;
  }

  double logLikelihood() {
    return counts.length == 0 ? Logs.ZERO : counts[counts.length - 1];
  }

  /** Returns the objective as it was some iterations ago. */
  double objectiveBefore(int iterations) {
    return trace[Math.max(0, answers - 1 - iterations)];
  }

  double[] trace() {
    return Arrays.copyOf(trace, answers);
  }

  /** Whether this ended above another by more than rounding, which must not decide a tie. */
  boolean beats(EmRun other, double margin) {
    return objective > other.objective + margin + 1e-11 * (1 + Math.abs(objective));
  }
}
