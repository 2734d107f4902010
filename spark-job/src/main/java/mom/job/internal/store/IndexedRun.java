package mom.job.internal.store;

import java.io.IOException;
import java.io.StringReader;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mom.internal.json.Json;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Covariates;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.storage.Storage;
import mom.model.ModelJson;
import mom.model.RegimeModel;

/**
 * A run directory whose models stay in their files, so that the driver's memory does not depend on
 * their number. A model file, or a run whose files were edited, is read whole.
 */
public final class IndexedRun {
  private final StoredModels models;
  private final Map<String, List<String>> settings;
  private final Consumer<Consumer<RegimeModel>> eachModel;

  private IndexedRun(
      StoredModels models,
      Map<String, List<String>> settings,
      Consumer<Consumer<RegimeModel>> eachModel) {
    this.models = models;
    this.settings = settings;
    this.eachModel = eachModel;
  }

  /**
   * Opens a run directory or a model file.
   *
   * @param option names the path in errors
   */
  public static IndexedRun open(Engine engine, String option, String path) {
    try {
      Optional<IndexedRun> indexed =
          engine.storage().isFolder(path) ? index(engine, path) : Optional.empty();
      if (indexed.isPresent()) {
        return indexed.get();
      }
    } catch (IOException e) {
      throw new BadInputException(option + " " + path + ": " + ReadErrors.describe(e), e);
    }
    StoredRun whole = StoredRun.read(engine.storage(), option, path);
    return new IndexedRun(
        StoredModels.of(engine, whole), whole.settings(), whole.models().values()::forEach);
  }

  /** Returns nothing if anything is amiss. Reading the run whole then finds out what. */
  private static Optional<IndexedRun> index(Engine engine, String folder) throws IOException {
    Storage storage = engine.storage();
    StoredRun.Header header = StoredRun.Header.read(storage, folder);
    Set<String> poolIds = new TreeSet<>();
    SortedLines<SeriesRecord> series =
        SortedLines.index(
                storage,
                Storage.child(folder, StoredRun.SERIES),
                line -> SeriesRecord.of(Json.parse(line)),
                poolIds::add)
            .orElse(null);
    SortedLines<RegimeModel> models =
        SortedLines.index(
                storage,
                Storage.child(folder, StoredRun.MODELS),
                line -> ModelJson.readAny(new StringReader(line)).get(0),
                id -> {})
            .orElse(null);
    if (series == null
        || models == null
        || series.count() < header.leastSeries()
        || models.count() < header.leastModels()
        || !poolIds.stream().allMatch(models::has)) {
      return Optional.empty();
    }
    Map<String, RegimeModel> pools =
        poolIds.stream().collect(Collectors.toMap(id -> id, models::get));
    return Optional.of(
        new IndexedRun(
            new StoredModels(
                models,
                new SharedMap<>(engine, pools),
                series,
                models.count(),
                models.firstId(),
                models.checksum()),
            header.settings(),
            models::forEach));
  }

  public StoredModels models() {
    return models;
  }

  /** Returns the run's settings with its first model alone. */
  public StoredRun first() {
    return with(List.of(models.get(models.firstId())));
  }

  /**
   * Returns the run's settings with the first model of each kind of input. It parses all models.
   */
  public StoredRun kinds() {
    Map<List<?>, RegimeModel> kinds = new HashMap<>();
    eachModel.accept(
        model ->
            kinds.putIfAbsent(
                List.of(
                    model.encoding().valueTypes(),
                    Covariates.of(model.encoding()),
                    StoredRun.scaleTermsOf(model)),
                model));
    return with(kinds.values());
  }

  private StoredRun with(Collection<RegimeModel> some) {
    SortedMap<String, RegimeModel> byId = new TreeMap<>();
    some.forEach(model -> byId.put(model.id(), model));
    return new StoredRun(byId, new TreeMap<>(), settings);
  }
}
