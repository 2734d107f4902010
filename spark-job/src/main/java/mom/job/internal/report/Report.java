package mom.job.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import mom.internal.json.Json;
import mom.job.internal.storage.Storage;

/**
 * Writes {@code report.html}: one file that needs no network. The same input gives the same bytes.
 */
public final class Report {
  public static final String FILE_NAME = "report.html";

  static final int MAX_ROWS = 20_000;
  static final int MAX_FAILED_ROWS = 5_000;

  private Report() {}

  /** Writes the page into a folder. Series and models may come in any order. */
  public static void write(
      Storage storage,
      String folder,
      RunReport run,
      Collection<SeriesReport> series,
      Collection<ModelReport> models)
      throws IOException {
    List<SeriesReport> listed = listed(series);
    Set<String> detailed =
        DetailBudget.choose(listed.stream().filter(one -> one.detail() != null).toList());
    Set<String> listedModels = new HashSet<>();
    Set<String> detailedModels = new HashSet<>();
    for (SeriesReport one : listed) {
      if (one.model() != null) {
        listedModels.add(one.model());
        if (detailed.contains(one.id())) {
          detailedModels.add(one.model());
        }
      }
    }
    List<ModelReport> used =
        models.stream()
            .filter(model -> listedModels.contains(model.id()))
            .sorted(Comparator.comparing(ModelReport::id))
            .toList();
    Map<String, StateNames> names = new HashMap<>();
    models.forEach(model -> names.put(model.id(), new StateNames(model)));

    try (OutputStream file = storage.create(Storage.child(folder, FILE_NAME));
        Page page = new Page(file)) {
      page.data("run", Json.write(Overview.of(run, series, listed, used, names)));
      for (int i = 0; i < listed.size(); i++) {
        SeriesReport one = listed.get(i);
        if (one.detail() != null && detailed.contains(one.id())) {
          page.data("series-" + i, one.detail());
        }
      }
      for (int i = 0; i < used.size(); i++) {
        ModelReport one = used.get(i);
        if (detailedModels.contains(one.id())) {
          page.data("model-" + i, Json.write(ModelView.of(one.model(), one.restarts())));
        }
      }
    }
  }

  /** Failed series have a limit of their own, so that both they and the changed ones are listed. */
  private static List<SeriesReport> listed(Collection<SeriesReport> series) {
    List<SeriesReport> sorted = series.stream().sorted(DetailBudget.PRIORITY).toList();
    return Stream.concat(
            sorted.stream().filter(one -> one.latest() != null).limit(MAX_ROWS),
            sorted.stream().filter(one -> one.latest() == null).limit(MAX_FAILED_ROWS))
        .sorted(DetailBudget.PRIORITY)
        .toList();
  }
}
