package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.input.LabelsFile;
import mom.job.internal.store.StoredRun;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * Where restart 0 comes from, if it is not random.
 *
 * @param exact by model id: the models of {@code --init}
 * @param earlier by model id: the models of {@code --previous}
 * @param keepsBins whether an earlier model's bins stay
 */
public record Initialization(
    Map<String, RegimeModel> exact,
    Map<String, RegimeModel> earlier,
    boolean keepsBins,
    @Nullable LabelsFile labels,
    double @Nullable [][] p)
    implements Serializable {

  /** Finds each model's start among the stored ones. A model that has none fails. */
  public Initialization withInit(StoredRun init, SeriesSet dataset) {
    Map<String, RegimeModel> starts =
        dataset.eachModel(
            (model, statuses) ->
                Optional.ofNullable(earlier.getOrDefault(model, init.models().get(model)))
                    .orElseGet(
                        () ->
                            init.modelFor(
                                model,
                                null,
                                warning -> statuses.forEach(status -> status.warn(warning)))));
    return new Initialization(starts, earlier, keepsBins, labels, p);
  }

  /** The part that concerns one model. An earlier model takes the place of any other start. */
  public Initialization of(String model) {
    RegimeModel old = earlier.get(model);
    if (old != null) {
      return new Initialization(Map.of(), Map.of(model, old), keepsBins, null, null);
    }
    RegimeModel start = exact.get(model);
    return new Initialization(
        start == null ? Map.of() : Map.of(model, start), Map.of(), false, labels, p);
  }

  /** Whether the user has said what each state number means. */
  public boolean numbersStates() {
    return !exact.isEmpty() || labels != null || p != null;
  }
}
