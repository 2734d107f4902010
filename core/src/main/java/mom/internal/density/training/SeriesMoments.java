package mom.internal.density.training;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import mom.encoding.EncodingType;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.em.EmSettings;
import mom.model.Measurements;
import org.jspecify.annotations.Nullable;

/**
 * What training must know of one series before EM begins. The first five arrays are by column of
 * the data.
 *
 * @param deviations mean absolute deviations from the mean
 * @param steps mean absolute differences between neighbours
 * @param ties how many values equal the one before, or are a change of 0
 * @param products by label, or in all if there are no labels; in the units {@code own}
 * @param transitions between labels, row by row
 */
record SeriesMoments(
    int[] counts,
    double[] means,
    double[] deviations,
    double[] steps,
    int[] ties,
    Standardization own,
    double[][][] products,
    long[] transitions)
    implements Serializable {
  static SeriesMoments of(
      DensityFamily family, EmSettings settings, Measurements data, int @Nullable [] labels) {
    List<EncodingType> types = family.encoding().types();
    int[] counts = new int[types.size()];
    double[] means = new double[types.size()];
    double[] deviations = new double[types.size()];
    double[] steps = new double[types.size()];
    int[] ties = new int[types.size()];
    for (int column = 0; column < means.length; column++) {
      // Running means cannot overflow, and are exact for a constant column.
      for (int t = 0; t < data.length(); t++) {
        if (!Double.isNaN(data.get(column, t))) {
          means[column] += (data.get(column, t) - means[column]) / ++counts[column];
        }
      }
      double previous = Double.NaN;
      for (int t = 0; t < data.length(); t++) {
        double value = data.get(column, t);
        if (!Double.isNaN(value)) {
          deviations[column] += Math.abs(value - means[column]) / counts[column];
          steps[column] += Double.isNaN(previous) ? 0 : Math.abs(value - previous) / counts[column];
          ties[column] += value == previous || (value == 0 && types.get(column).addsUp()) ? 1 : 0;
          previous = value;
        }
      }
    }
    int states = labels == null ? 1 : settings.states();
    RegressionLayout layout = family.layout(states, settings.order());
    Standardization own = Standardization.of(layout, settings.order(), means, deviations);
    SeriesMoments moments =
        new SeriesMoments(
            counts,
            means,
            deviations,
            steps,
            ties,
            own,
            new double[states][layout.variables()][layout.variables()],
            new long[states * states]);
    int history = Math.max(settings.order(), settings.conditionOn());
    if (labels != null
        && (labels.length != data.length()
            || Arrays.stream(labels).anyMatch(x -> x < 0 || x >= states))) {
      throw new IllegalArgumentException(
          "each observation needs a label from 0 to " + (states - 1));
    }
    double[][] variables = own.design(List.of(data), history).variables();
    for (int t = history; t < data.length(); t++) {
      int state = labels == null ? 0 : labels[t];
      moments.transitions[(labels == null ? 0 : labels[Math.max(0, t - 1)]) * states + state]++;
      for (int i = 0; i < variables.length; i++) {
        for (int j = 0; j < variables.length; j++) {
          moments.products[state][i][j] += variables[i][t - history] * variables[j][t - history];
        }
      }
    }
    return moments;
  }
}
