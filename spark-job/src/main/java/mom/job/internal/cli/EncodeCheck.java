package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mom.encoding.EncodingType;
import mom.job.internal.Checks;
import mom.job.internal.store.StoredRun;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of encoding that {@code apply} and {@code track} take, where the models decide the
 * rest.
 */
final class EncodeCheck {
  @Option(
      names = "--encode",
      split = ",",
      paramLabel = "TYPE",
      description = "Refuse models that have another encoding.")
  List<EncodingType> types = new ArrayList<>();

  @Option(
      names = "--max-gap",
      paramLabel = "D",
      description =
          "A change across a longer gap, such as 10d or 30m, is no observation. Default: that of the run.")
  @Nullable String maxGap;

  /** Returns the stored run, with the limit on gaps that is to hold. */
  StoredRun checked(StoredRun stored) {
    for (RegimeModel model : stored.models().values()) {
      List<EncodingType> own = model.encoding().valueTypes();
      Checks.require(
          types.isEmpty()
              || own.equals(types)
              || Stream.concat(own.stream(), types.stream()).distinct().count() == 1,
          "the model \""
              + model.id()
              + "\" has the encoding "
              + own
              + ", which --encode contradicts");
    }
    Map<String, List<String>> settings = new HashMap<>(stored.settings());
    if (maxGap != null) {
      settings.put("max-gap", List.of(maxGap));
    } else {
      // Kept in the option, so that the new run records it for the next one.
      maxGap = settings.getOrDefault("max-gap", List.of()).stream().findFirst().orElse(null);
    }
    return new StoredRun(stored.models(), stored.series(), settings);
  }
}
