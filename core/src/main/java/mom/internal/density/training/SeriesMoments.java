package mom.internal.density.training;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mom.encoding.EncodingType;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.EmissionPart;
import mom.internal.density.part.Standardization;
import mom.internal.em.EmSettings;
import mom.model.Measurements;
import mom.model.ScaleTerm;
import org.jspecify.annotations.Nullable;

/**
 * What training must know of one series before EM begins.
 *
 * @param products by label, or in all if there are no labels; in the units {@code own}
 * @param transitions between labels, row by row
 * @param scaleTerms those that it has the data for
 * @param typicalMove of its first column; 0 unless the model has scale terms
 */
record SeriesMoments(
    List<ColumnMoments> columns,
    Standardization own,
    double[][][] products,
    long[] transitions,
    Set<ScaleTerm> scaleTerms,
    double typicalMove)
    implements Serializable {
  static SeriesMoments of(
      DensityFamily family, EmSettings settings, Measurements data, int @Nullable [] labels) {
    int states = labels == null ? 1 : settings.states();
    if (labels != null
        && (labels.length != data.length()
            || Arrays.stream(labels).anyMatch(x -> x < 0 || x >= states))) {
      throw new IllegalArgumentException(
          "each observation needs a label from 0 to " + (states - 1));
    }
    EmissionPart part = family.part();
    RegressionLayout layout = family.layout(states, settings.order());
    List<ColumnMoments> columns = new ArrayList<>();
    for (EncodingType type : family.encoding().types()) {
      int column = columns.size();
      double[] values = new double[data.length()];
      Arrays.setAll(
          values,
          t ->
              column >= layout.columns()
                  ? data.get(column, t)
                  : part.pausesAt(data, t) ? Double.NaN : part.asLag(data.get(column, t)));
      columns.add(ColumnMoments.of(values, type.addsUp()));
    }
    Standardization own =
        Standardization.of(
            layout,
            settings.order(),
            columns.stream().mapToDouble(ColumnMoments::mean).toArray(),
            columns.stream().mapToDouble(ColumnMoments::deviation).toArray());
    SeriesMoments moments =
        new SeriesMoments(
            columns,
            own,
            new double[states][layout.variables()][layout.variables()],
            new long[states * states],
            part.termsAllowedBy(data),
            family.shape().scaleTerms() == null ? 0 : typicalMove(data));
    Design design =
        new Design(family.shape(), own, Math.max(settings.order(), settings.conditionOn()));
    double[][] variables = design.variables(data);
    int row = 0;
    for (int t : design.positions(data)) {
      int state = labels == null ? 0 : labels[t];
      moments.transitions[(labels == null ? 0 : labels[Math.max(0, t - 1)]) * states + state]++;
      for (int i = 0; i < variables.length; i++) {
        for (int j = 0; j < variables.length; j++) {
          moments.products[state][i][j] += variables[i][row] * variables[j][row];
        }
      }
      row++;
    }
    return moments;
  }

  /**
   * About the mean size of a move, but taken from the median, which no split or bad tick can pull.
   */
  private static double typicalMove(Measurements data) {
    double[] sizes =
        IntStream.range(0, data.length())
            .mapToDouble(t -> Math.abs(data.get(0, t)))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    return sizes.length == 0
        ? 0
        : 1.4 * (sizes[(sizes.length - 1) / 2] / 2 + sizes[sizes.length / 2] / 2);
  }
}
