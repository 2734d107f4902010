package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.List;
import mom.encoding.EncodingType;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.ObservationKind;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a model before it is fitted.
 *
 * @param types how each value column is encoded
 */
record ModelShape(boolean continuous, List<EncodingType> types) implements Serializable {
  /** Takes it from the model's given start if it has one, and otherwise from the options. */
  static ModelShape of(
      List<SeriesProfile.ValueColumn> columns, FitOptions options, @Nullable RegimeModel start) {
    if (start != null) {
      return new ModelShape(
          ObservationKind.of(start).emission() != null, start.encoding().valueTypes());
    }
    return new ModelShape(
        ObservationKind.orDefault(options.observations()).emission() != null,
        options
            .encode()
            .rules(columns.subList(0, columns.size() - options.covariates().size()))
            .stream()
            .map(EncodeOptions.Rule::type)
            .toList());
  }

  List<BaselineKind> defaultBaselines() {
    List<BaselineKind> usual =
        continuous
            ? List.of(BaselineKind.GARCH, BaselineKind.EWMA, BaselineKind.AR, BaselineKind.IID)
            : List.of(BaselineKind.HMM, BaselineKind.CHAIN, BaselineKind.IID);
    return usual.stream().filter(baseline -> baseline.conflict(this).isEmpty()).toList();
  }
}
