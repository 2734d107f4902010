package mom.job.internal.store;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import mom.internal.math.Hashes;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Lookup;
import mom.job.internal.engine.SharedMap;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * The models and records of a stored run, as tasks look them up.
 *
 * @param pools the models that series with other ids had; any task may need them
 * @param count of the models
 * @param checksum changes if a model does
 */
public record StoredModels(
    Lookup<RegimeModel> models,
    SharedMap<RegimeModel> pools,
    Lookup<SeriesRecord> series,
    int count,
    String firstId,
    long checksum)
    implements Serializable {

  /** Shares a run that was read whole. */
  public static StoredModels of(Engine engine, StoredRun run) {
    Map<String, RegimeModel> pools = new HashMap<>();
    for (SeriesRecord one : run.series().values()) {
      if (!one.model().equals(one.id()) && run.models().containsKey(one.model())) {
        pools.put(one.model(), run.models().get(one.model()));
      }
    }
    return new StoredModels(
        new SharedMap<>(engine, run.models()),
        new SharedMap<>(engine, pools),
        new SharedMap<>(engine, run.series()),
        run.models().size(),
        run.models().firstKey(),
        run.models().values().stream().mapToLong(ModelDigest::of).reduce(0, Hashes::mix));
  }

  public boolean has(String model) {
    return pools.has(model) || models.has(model);
  }

  public @Nullable RegimeModel find(String model) {
    RegimeModel pool = pools.find(model);
    return pool != null ? pool : models.find(model);
  }

  public RegimeModel get(String model) {
    return Objects.requireNonNull(find(model), model);
  }

  /** Returns the id of the model that a series had in this run. */
  public Optional<String> modelOfSeries(String id) {
    return Optional.ofNullable(series.find(id)).map(SeriesRecord::model).filter(this::has);
  }

  /**
   * Names a series' model: the one with its id, else its pool's, else the only one there is.
   *
   * @throws SeriesProblem if there is none
   */
  public String modelFor(String id, @Nullable String pool, Consumer<String> warnings) {
    Optional<String> then = modelOfSeries(id);
    // A pool may be named like a series that belongs to another pool.
    if (then.orElse(id).equals(id) && has(id)) {
      return id;
    } else if (pool != null && has(pool)) {
      return pool;
    } else if (then.isPresent()) {
      return then.get();
    } else if (count > 1) {
      throw new SeriesProblem(
          "none of the %d models has the id \"%s\"%s; fit it first, or name its pool with --pool-by"
              .formatted(count, id, pool == null ? "" : " or \"" + pool + "\""));
    }
    warnings.accept("no model has its id, so it takes the only one, \"" + firstId + "\"");
    return firstId;
  }
}
