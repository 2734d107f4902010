package mom.job.internal.pipeline.results;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import mom.internal.em.TrainingSeries;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.distributed.AssignedSeries;
import mom.job.internal.engine.Packing;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.pipeline.encode.EncodedSet;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.DriverTable;
import mom.job.internal.tables.Table;
import mom.model.Parameter;
import mom.model.RegimeModel;
import mom.training.Estimate;
import mom.training.StandardErrors;

/** The table {@code parameters}. */
public final class ParameterTable {
  /** A model's series are gathered in one task, which bounds their rows. */
  private static final long MOST_ROWS = 20_000_000;

  private record ModelErrors(String model, StandardErrors errors) implements Serializable {}

  private ParameterTable() {}

  /**
   * Computes the standard errors, by model. Where some are missing, the series' warnings say why.
   */
  public static Map<String, StandardErrors> standardErrors(
      EncodedSet encoded, Map<String, RegimeModel> models, Set<Parameter> frozen) {
    SeriesSet dataset = encoded.dataset();
    Map<String, Long> rows =
        dataset.eachModel(
            (model, statuses) ->
                statuses.stream().mapToLong(status -> encoded.length(status.id())).sum());
    Map<String, RegimeModel> gathered = new HashMap<>(models);
    gathered.keySet().removeIf(model -> rows.getOrDefault(model, 0L) > MOST_ROWS);
    SharedMap<RegimeModel> shared = dataset.share(gathered);
    int partitions =
        Packing.partitions(
            dataset.engine(), rows.values().stream().mapToDouble(Long::doubleValue).toArray(), 1e6);
    Parameter[] unmoved = frozen.toArray(Parameter[]::new);
    Map<String, StandardErrors> errors = new HashMap<>();
    encoded
        .attempt(
            shared,
            (one, model, unused) ->
                new AssignedSeries(model, new TrainingSeries(one.id(), one.observations(), null)))
        .flatMap(Attempt::values)
        .groupBy(
            AssignedSeries::model, partitions, model -> Math.floorMod(model.hashCode(), partitions))
        .map(
            group -> {
              String model = group.get(0).model();
              return new ModelErrors(
                  model,
                  StandardErrors.of(
                      shared.get(model),
                      AssignedSeries.inOrder(group).stream()
                          .map(TrainingSeries::observations)
                          .toList(),
                      unmoved));
            })
        .collect("computing standard errors")
        .forEach(found -> errors.put(found.model(), found.errors()));
    dataset
        .byModel()
        .forEach(
            (model, statuses) ->
                errors
                    .computeIfAbsent(
                        model,
                        unused ->
                            StandardErrors.none(
                                Maps.at(models, model),
                                "no standard errors: its pool has over " + MOST_ROWS + " rows"))
                    .notes()
                    .forEach(note -> statuses.forEach(status -> status.warn(note))));
    return errors;
  }

  /** Lists the parameters of every model, with the standard errors that there are. */
  public static DriverTable of(
      SortedMap<String, RegimeModel> models, Map<String, StandardErrors> errors) {
    DriverTable table =
        new DriverTable("parameters")
            .columns(Table.Type.TEXT, "model", "parameter")
            .columns(Table.Type.INTEGER, "state", "to")
            .columns(Table.Type.NUMBER, "estimate", "standard_error", "lower", "upper");
    models.forEach(
        (id, model) -> {
          for (Estimate one :
              Objects.requireNonNullElseGet(errors.get(id), () -> StandardErrors.none(model))
                  .estimates()) {
            RegimeModel.NamedValue parameter = one.parameter();
            table.add(
                id,
                parameter.name(),
                parameter.state(),
                parameter.to() < 0 ? null : parameter.to(),
                parameter.value(),
                Cells.number(one.standardError()),
                Cells.number(one.lower()),
                Cells.number(one.upper()));
          }
        });
    return table;
  }
}
