package mom.job.internal.command;

import java.util.HashMap;
import java.util.Map;
import mom.encoding.ColumnEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesEncoding;
import mom.job.internal.pipeline.fit.ObservationKind;
import mom.model.RegimeModel;

/** The values that were used for options whose defaults depend on the data or the start. */
final class ResolvedSettings {
  private ResolvedSettings() {}

  /** Returns those of one model, by option name. */
  static Map<String, Object> of(RegimeModel model) {
    SeriesEncoding encoding = model.encoding();
    Map<String, Object> settings = new HashMap<>();
    settings.put("states", Integer.toString(model.states()));
    settings.put("order", model.order());
    settings.put("observations", ObservationKind.of(model).toString());
    settings.put("condition-on", model.conditionOn());
    settings.put("restarts", model.fit().orElseThrow().restarts());
    settings.put("encode", encoding.valueTypes().stream().map(EncodingType::toString).toList());
    model
        .symbolChain()
        .filter(chain -> !encoding.types().contains(EncodingType.CATEGORY))
        .ifPresent(
            chain ->
                settings.put(
                    "bins",
                    chain.encoding().columns().stream().map(ColumnEncoding::size).toList()));
    return settings;
  }
}
