package mom.job.internal.command.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.Values;
import mom.inference.Inference;
import mom.job.internal.store.ModelDigest;
import mom.model.Observations;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** What the series of one model share. */
record TrackedModel(RegimeModel model, Inference inference, String digest) {
  TrackedModel(RegimeModel model) {
    this(model, Inference.of(model), Long.toHexString(ModelDigest.of(model)));
  }

  /** Encodes one row, given the numbers of the row before. */
  Observations encode(
      String id,
      double[] before,
      double[] numbers,
      List<@Nullable Object> values,
      boolean afterGap) {
    List<EncodingType> types = model.encoding().types();
    List<Values> columns = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      columns.add(
          types.get(i) == EncodingType.CATEGORY
              ? Values.Categories.of("", Arrays.asList(null, (String) values.get(i)))
              : new Values.Numbers("", new double[] {before[i], numbers[i]}));
    }
    return model.encode(
        new SeriesData(id, columns, afterGap ? List.of(1) : List.of())
            .slice(1 - model.encoding().firstRow(), 2));
  }
}
