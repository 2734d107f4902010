package mom.job.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mom.encoding.EncodingType;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.dataset.Covariates;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.input.TextFiles;
import mom.job.internal.storage.Storage;
import mom.model.ContinuousModel;
import mom.model.ModelException;
import mom.model.ModelJson;
import mom.model.RegimeModel;
import mom.model.ScaleTerm;
import org.jspecify.annotations.Nullable;

/**
 * A run directory or a model file, as far as another command needs it.
 *
 * @param models by id; at least one
 * @param series by id; none for a model file
 * @param settings by long option name, each value as text, less those that were left to the data or
 *     the start; none for a model file
 */
public record StoredRun(
    SortedMap<String, RegimeModel> models,
    SortedMap<String, SeriesRecord> series,
    Map<String, List<String>> settings) {

  /** The format of the run directories that are written, and the newest that is read. */
  public static final int FORMAT = 1;

  public static final String MODELS = "models.jsonl";
  public static final String SERIES = "series.jsonl";

  /** The names under which {@code run.json} counts the lines of those two files. */
  public static final String STORED_MODELS = "stored_models";

  public static final String STORED_SERIES = "stored_series";

  /**
   * Reads a run directory or a model file.
   *
   * @param option names the path in errors
   */
  public static StoredRun read(Storage storage, String option, String path) {
    try {
      Storage.Entry entry =
          storage
              .stat(path)
              .orElseThrow(() -> new BadInputException(option + " " + path + " does not exist"));
      return entry.folder() ? readFolder(storage, option, path) : of(readModels(storage, path));
    } catch (CharacterCodingException e) {
      throw new BadInputException("cannot read " + option + " " + path + ": " + e, e);
    } catch (IOException e) {
      throw new BadInputException(option + " " + path + ": " + ReadErrors.describe(e), e);
    }
  }

  public static StoredRun of(SortedMap<String, RegimeModel> models) {
    return new StoredRun(models, new TreeMap<>(), Map.of());
  }

  /** What {@code run.json} says of the other files. */
  record Header(Map<String, List<String>> settings, Map<String, Long> counts) {
    static Header read(Storage storage, String folder) throws IOException {
      Header header = new Header(new TreeMap<>(), new HashMap<>());
      readJson(
          storage,
          Storage.child(folder, RunMark.FILE),
          json -> {
            readSettings(json, header.settings);
            json.optional("counts")
                .ifPresent(
                    all ->
                        all.entries()
                            .forEach(
                                (name, count) -> header.counts.put(name, count.wholeNumber())));
          });
      return header;
    }

    /**
     * Runs of the first release do not count their lines, but their other counts are lower bounds.
     */
    long leastModels() {
      return counts.getOrDefault(STORED_MODELS, counts.getOrDefault("models", 0L));
    }

    long leastSeries() {
      return counts.getOrDefault(
          STORED_SERIES, counts.getOrDefault("ok", 0L) + counts.getOrDefault("carried_over", 0L));
    }
  }

  private static StoredRun readFolder(Storage storage, String option, String folder)
      throws IOException {
    Header header = Header.read(storage, folder);
    if (!storage.exists(Storage.child(folder, MODELS))) {
      throw new BadInputException(
          "%s %s has no %s; name the output of fit or apply".formatted(option, folder, MODELS));
    }
    SortedMap<String, SeriesRecord> series = new TreeMap<>();
    readJson(
        storage,
        Storage.child(folder, SERIES),
        json -> {
          SeriesRecord one = SeriesRecord.of(json);
          series.put(one.id(), one);
        });
    StoredRun run =
        new StoredRun(
            readModels(storage, Storage.child(folder, MODELS)), series, header.settings());
    run.checkWhole(header, option + " " + folder);
    return run;
  }

  /** Refuses a run whose files have lost lines, as an interrupted copy leaves them. */
  private void checkWhole(Header header, String what) {
    long leastModels = header.leastModels();
    long leastSeries = header.leastSeries();
    String damage =
        "%s is damaged: %s has %d line(s), but its run.json counts %d; copy the run again, or fit again";
    Checks.require(
        models.size() >= leastModels, damage.formatted(what, MODELS, models.size(), leastModels));
    Checks.require(
        series.size() >= leastSeries, damage.formatted(what, SERIES, series.size(), leastSeries));
    // Only a folder whose run.json has counts promises a model for every series.
    if (!header.counts().isEmpty()) {
      for (SeriesRecord one : series.values()) {
        Checks.require(
            models.containsKey(one.model()),
            what
                + " is damaged: "
                + MODELS
                + " lacks the model \""
                + one.model()
                + "\"; copy the run again, or fit again");
      }
    }
  }

  private static void readSettings(JsonValue json, Map<String, List<String>> settings) {
    int format = json.field("format").integer();
    if (format > FORMAT) {
      throw new IllegalArgumentException(
          "its format "
              + format
              + " is newer than "
              + FORMAT
              + ", the newest that this version reads; upgrade mom");
    }
    json.field("settings")
        .entries()
        .forEach(
            (name, value) -> {
              if (value.value() != null) {
                settings.put(name, texts(value.value()));
              }
            });
    json.field("defaulted").items().forEach(name -> settings.remove(name.text()));
  }

  /** A setting's value or values as text. */
  public static List<String> texts(Object value) {
    return value instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : List.of(value.toString());
  }

  private static void readJson(Storage storage, String file, Consumer<JsonValue> consumer)
      throws IOException {
    if (storage.exists(file)) {
      try (Reader text = new InputStreamReader(storage.open(file, 0), UTF_8)) {
        Json.read(text, "the entry", consumer);
      } catch (IllegalArgumentException e) {
        throw new BadInputException(file + ": " + e.getMessage(), e);
      }
    }
  }

  private static SortedMap<String, RegimeModel> readModels(Storage storage, String file)
      throws IOException {
    SortedMap<String, RegimeModel> models = new TreeMap<>();
    try (Reader text = TextFiles.open(storage, file)) {
      for (RegimeModel model : ModelJson.readAny(text)) {
        if (models.put(model.id(), model) != null) {
          throw new BadInputException(
              file + ": two models have the id \"" + model.id() + "\"; give each its own \"id\"");
        }
      }
    } catch (ModelException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
    if (models.isEmpty()) {
      throw new BadInputException(file + " holds no model");
    }
    return models;
  }

  /** Finds a series' model, as {@link StoredModels#modelFor} does. */
  public RegimeModel modelFor(String id, @Nullable String pool, Consumer<String> warnings) {
    StoredModels here =
        new StoredModels(
            new SharedMap<>(models),
            new SharedMap<>(Map.of()),
            new SharedMap<>(series),
            models.size(),
            models.firstKey(),
            0);
    return here.get(here.modelFor(id, pool, warnings));
  }

  public RegimeModel first() {
    return models.values().iterator().next();
  }

  /** What each value column must hold, where all the models agree on it. */
  public List<InputOptions.ValueKind> valueKinds() {
    Set<List<InputOptions.ValueKind>> kinds =
        models.values().stream()
            .map(model -> kindsOf(model.encoding().valueTypes()))
            .collect(Collectors.toSet());
    return kinds.size() == 1 ? kinds.iterator().next() : List.of();
  }

  /** The names of the models' covariates, where all the models agree on them. */
  public Covariates covariates() {
    Set<Covariates> names =
        models.values().stream()
            .map(model -> Covariates.of(model.encoding()))
            .collect(Collectors.toSet());
    return names.size() == 1 ? names.iterator().next() : Covariates.NONE;
  }

  /** Whether any model takes a high and a low, or a volume. */
  public boolean usesBars() {
    return models.values().stream().anyMatch(model -> ScaleTerm.needBars(scaleTermsOf(model)));
  }

  /** Returns the terms by which a model's scale follows the last rows; none for most. */
  public static Set<ScaleTerm> scaleTermsOf(RegimeModel model) {
    return model instanceof ContinuousModel own ? own.scaleTerms().orElse(Set.of()) : Set.of();
  }

  public static List<InputOptions.ValueKind> kindsOf(List<EncodingType> types) {
    return types.stream()
        .map(
            type ->
                type == EncodingType.CATEGORY
                    ? InputOptions.ValueKind.CATEGORY
                    : InputOptions.ValueKind.NUMBER)
        .toList();
  }
}
