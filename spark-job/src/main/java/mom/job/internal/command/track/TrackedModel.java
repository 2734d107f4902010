package mom.job.internal.command.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.encoding.Bars;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.Values;
import mom.inference.Inference;
import mom.internal.em.BadValueException;
import mom.internal.em.Family;
import mom.internal.family.Families;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.input.RowStream;
import mom.job.internal.store.ModelDigest;
import mom.model.Observations;
import mom.model.RegimeModel;

/** What the series of one model share. */
record TrackedModel(RegimeModel model, Family family, Inference inference, String digest) {
  TrackedModel(RegimeModel model) {
    this(model, Families.of(model), Inference.of(model), Long.toHexString(ModelDigest.of(model)));
  }

  /** Returns a series whose one observation is a row, given its numbers and those before it. */
  SeriesData series(
      String id, double[] before, double[] numbers, RowStream.Row row, boolean afterGap) {
    List<EncodingType> types = model.encoding().types();
    List<Values> columns = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      columns.add(
          types.get(i) == EncodingType.CATEGORY
              ? Values.Categories.of("", Arrays.asList(null, (String) row.values().get(i)))
              : new Values.Numbers("", new double[] {before[i], numbers[i]}));
    }
    Bars bars =
        new Bars(
            new double[] {Double.NaN, row.high()},
            new double[] {Double.NaN, row.low()},
            new double[] {Double.NaN, row.volume()});
    return new SeriesData(id, columns, afterGap ? List.of(1) : List.of(), bars)
        .slice(1 - model.encoding().firstRow(), 2);
  }

  /**
   * Encodes such a series.
   *
   * @throws SeriesProblem if the model cannot take its value
   */
  Observations encode(SeriesData series) {
    try {
      return family.encode(series);
    } catch (BadValueException e) {
      throw new SeriesProblem(e.describe(row -> "this line"));
    }
  }
}
