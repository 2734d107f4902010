package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import mom.encoding.EncodingType;
import mom.job.internal.Checks;
import mom.job.internal.store.StoredRun;
import mom.model.RegimeModel;
import picocli.CommandLine.Option;

/** {@code --encode} where the models decide it, so that the options of a fit can be given again. */
final class EncodeCheck {
  @Option(
      names = "--encode",
      split = ",",
      paramLabel = "TYPE",
      description = "Refuse models that have another encoding.")
  List<EncodingType> types = new ArrayList<>();

  StoredRun checked(StoredRun stored) {
    for (RegimeModel model : stored.models().values()) {
      List<EncodingType> own = model.encoding().types().subList(0, model.encoding().valueColumns());
      Checks.require(
          types.isEmpty() || own.equals(types) || Set.copyOf(own).equals(Set.of(types.get(0))),
          "the model \""
              + model.id()
              + "\" has the encoding "
              + own
              + ", which --encode contradicts");
    }
    return stored;
  }
}
