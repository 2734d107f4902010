package mom.job.internal.command;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mom.encoding.ColumnEncoding;
import mom.job.internal.pipeline.fit.Fitted;
import mom.model.Model;
import mom.model.RegimeModel;

/** What the options that depend on the data or the start came to. */
final class ResolvedSettings {
  private ResolvedSettings() {}

  /** Returns, by option name, the values on which all the models agree. */
  static Map<String, Object> settings(Collection<Fitted> fits) {
    Map<String, Object> agreed = new TreeMap<>(of(fits.iterator().next().model()));
    fits.forEach(fit -> agreed.entrySet().retainAll(of(fit.model()).entrySet()));
    return agreed;
  }

  private static Map<String, Object> of(RegimeModel any) {
    Model model = (Model) any;
    List<ColumnEncoding> columns = model.encoding().columns();
    Map<String, Object> settings = new HashMap<>();
    settings.put("states", Integer.toString(model.states()));
    settings.put("order", model.order());
    settings.put("observations", model.independent() ? "independent" : "markov");
    settings.put("condition-on", model.conditionOn());
    settings.put("restarts", model.fit().orElseThrow().restarts());
    settings.put("encode", columns.stream().map(column -> column.type().toString()).toList());
    if (columns.stream().allMatch(ColumnEncoding.Binned.class::isInstance)) {
      settings.put("bins", columns.stream().map(column -> column.symbols().size()).toList());
    }
    return settings;
  }
}
