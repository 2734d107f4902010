package mom.internal.density.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import mom.internal.density.part.Bounds;
import mom.internal.density.part.Emissions;
import mom.internal.density.part.ErrorMixture;
import mom.internal.density.part.Regressors;
import mom.internal.density.part.Unchanged;
import mom.internal.math.Distribution;
import mom.internal.math.ErrorLaw;
import mom.internal.math.Errors;
import mom.internal.math.Logs;
import mom.internal.math.TwoPieceT;
import mom.model.ContinuousModel;
import mom.model.Measurements;

/** Inference under each state's regression. */
final class Autoregression implements Emissions {
  /**
   * Beyond this share of unchanged values, a density that takes them for small changes misleads.
   */
  private static final double MANY_UNCHANGED = 0.1;

  private final ContinuousModel model;
  private final Regressors regressors;
  private final int columns;
  private final double[][][] scales;
  private final double[] logDeterminants;
  private final Errors errors;
  private final ErrorLaw first;

  Autoregression(ContinuousModel model, Regressors regressors) {
    this.model = model;
    this.regressors = regressors;
    columns = model.encoding().valueColumns();
    scales = new double[model.states()][][];
    logDeterminants = new double[model.states()];
    for (int x = 0; x < model.states(); x++) {
      scales[x] = model.regression(x).scale();
      for (int i = 0; i < columns; i++) {
        logDeterminants[x] += Math.log(scales[x][i][i]);
      }
    }
    errors = Errors.of(columns, model.nu());
    first = errors.isNormal() ? ErrorLaw.NORMAL : new TwoPieceT(model.nu(), 0);
  }

  private double factor(double[] memory) {
    return Logs.expOfDifference(regressors.logScale(memory), 0);
  }

  @Override
  public Densities densities(double[] memory, Measurements data, int position) {
    double[] logs = new double[scales.length];
    double[] standard = new double[columns];
    double factor = factor(memory);
    double constant = data.logJacobian() - regressors.logScale(memory);
    for (int x = 0; x < logs.length; x++) {
      double squared = 0;
      for (int i = 0; i < columns; i++) {
        double residual = (data.get(i, position) - regressors.linear(x, i, memory)) / factor;
        for (int j = 0; j < i; j++) {
          residual -= scales[x][i][j] * standard[j];
        }
        standard[i] = residual / scales[x][i][i];
        squared += standard[i] * standard[i];
      }
      // A residual can overflow, which makes the value impossible under this state.
      logs[x] =
          Double.isFinite(squared)
              ? errors.logDensity(squared) - logDeterminants[x] + constant
              : Logs.ZERO;
    }
    return new Densities(logs, logs);
  }

  @Override
  public Distribution predict(List<double[]> memories, double[][] weights) {
    return ErrorMixture.of(
        weights,
        (i, x) -> regressors.linear(x, 0, memories.get(i)),
        (i, x) -> scales[x][0][0] * factor(memories.get(i)),
        first);
  }

  @Override
  public Sampler sampler(SplittableRandom random, int paths) {
    Consumer<double[]> draws = errors.sampler(random, paths);
    double[] noise = new double[columns];
    return (state, memory, values, moments) -> {
      draws.accept(noise);
      double factor = factor(memory);
      for (int i = columns - 1; i >= 0; i--) {
        moments[0] = regressors.linear(state, i, memory);
        values[i] = moments[0];
        for (int j = 0; j <= i; j++) {
          values[i] += scales[state][i][j] * factor * noise[j];
        }
      }
      double scale = scales[state][0][0] * factor;
      moments[1] = scale * scale * errors.variance();
      return true;
    };
  }

  @Override
  public OptionalDouble errorVariance() {
    return OptionalDouble.of(errors.variance());
  }

  @Override
  public List<String> warnings(
      double[] memory, double[] probabilities, Measurements data, IntFunction<String> places) {
    List<String> warnings = new ArrayList<>();
    Bounds.warning(model).ifPresent(warnings::add);
    Unchanged unchanged = Unchanged.in(data);
    if (model.encoding().values().get(0).addsUp()
        && (unchanged.share() > MANY_UNCHANGED || unchanged.isHalted())) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%.0f%% of its values are unchanged prices%s, which this model takes for calm, so its risk figures and log scores do not hold; a new fit of one column with --observations volatility treats them apart",
              100 * unchanged.share(),
              unchanged.isHalted() ? ", and so are the last " + unchanged.atEnd() : ""));
    }
    return warnings;
  }
}
