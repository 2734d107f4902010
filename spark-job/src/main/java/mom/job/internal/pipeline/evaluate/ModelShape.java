package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.Bars;
import mom.encoding.EncodingType;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.ObservationKind;
import mom.model.Emission;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a model before it is fitted.
 *
 * @param emission null for a model of symbols
 * @param types how each value column is encoded
 * @param ranges whether a series of it is known to have true ranges
 */
record ModelShape(@Nullable Emission emission, List<EncodingType> types, boolean ranges)
    implements Serializable {
  /** Takes it from the model's given start if it has one, and otherwise from the options. */
  static ModelShape of(
      List<SeriesProfile.ValueColumn> columns, FitOptions options, @Nullable RegimeModel start) {
    if (start != null) {
      return new ModelShape(
          ObservationKind.of(start).emission(), start.encoding().valueTypes(), false);
    }
    return new ModelShape(
        ObservationKind.orDefault(options.observations()).emission(),
        options
            .encode()
            .rules(columns.subList(0, columns.size() - options.covariates().size()))
            .stream()
            .map(EncodeOptions.Rule::type)
            .toList(),
        false);
  }

  ModelShape withRangesOf(@Nullable Bars bars) {
    return new ModelShape(
        emission,
        types,
        bars != null
            && types.get(0).isChange()
            && IntStream.range(0, bars.length())
                .anyMatch(row -> bars.high()[row] > bars.low()[row]));
  }

  boolean continuous() {
    return emission != null;
  }

  /** Says why one of the baselines has no meaning for this model, if one has none. */
  Optional<String> conflict(List<BaselineKind> baselines) {
    return baselines.stream().flatMap(baseline -> baseline.conflict(this).stream()).findFirst();
  }

  /** Returns the baselines that suit the model, given whether any series of the run has ranges. */
  List<BaselineKind> defaultBaselines(boolean anyRanges) {
    return Stream.of(BaselineKind.values())
        .filter(
            baseline ->
                switch (baseline) {
                  case HMM, CHAIN, AR, IID -> true;
                  case GARCH, EWMA -> continuous();
                  case GJR -> emission == Emission.VOLATILITY;
                  case RANGE_GJR -> emission == Emission.VOLATILITY && anyRanges;
                })
        .filter(baseline -> baseline.conflict(this).isEmpty())
        .toList();
  }
}
