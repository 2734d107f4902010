package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import mom.diagnostics.StateDiagnostics;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.pipeline.encode.EncodedSet;
import mom.model.RegimeModel;

/**
 * Smooths every series once, to give its model's states their final numbers and to describe them.
 */
public final class StateNumbering {
  /**
   * A model to be examined.
   *
   * @param earlier by series id: the model whose state numbers are to be kept
   */
  private record Subject(RegimeModel model, Map<String, RegimeModel> earlier)
      implements Serializable {}

  private StateNumbering() {}

  /**
   * Numbers and describes the states of new fits.
   *
   * @param earlier gives a series' earlier model, whose state numbers are to be kept
   */
  public static SortedMap<String, DescribedModel> of(
      EncodedSet encoded,
      Map<String, Fitted> fits,
      Initialization initialization,
      Function<SeriesStatus, Optional<RegimeModel>> earlier) {
    Map<String, Subject> subjects =
        encoded
            .dataset()
            .eachModel(
                (model, statuses) -> {
                  Map<String, RegimeModel> before = new HashMap<>();
                  statuses.forEach(
                      status ->
                          earlier.apply(status).ifPresent(old -> before.put(status.id(), old)));
                  return new Subject(Maps.at(fits, model).model(), before);
                });
    return examine(
        encoded,
        subjects,
        (model, found) -> {
          int[] order =
              initialization.of(model).numbersStates()
                  ? found.unchangedOrder()
                  : found.alignedOrder();
          OptionalDouble agreement = found.agreement(order);
          return new DescribedModel(
              Maps.at(fits, model).chosen().rescored(found::logLikelihood).renumbered(order),
              found.summaries(order),
              found.warnings(order).stream()
                  .map(warning -> warning + " (fewer --states may do)")
                  .toList(),
              agreement.isPresent() ? agreement.getAsDouble() : null);
        });
  }

  /**
   * Describes stored models on new data. Whether a state is used or distinct is a matter of
   * training, so nothing is warned of.
   */
  public static SortedMap<String, DescribedModel> unchanged(
      EncodedSet encoded, Map<String, RegimeModel> models) {
    return examine(
        encoded,
        Maps.transform(models, model -> new Subject(model, Map.of())),
        (model, found) ->
            new DescribedModel(
                Maps.at(models, model), found.summaries(found.unchangedOrder()), List.of(), null));
  }

  private static SortedMap<String, DescribedModel> examine(
      EncodedSet encoded,
      Map<String, Subject> subjects,
      BiFunction<String, StateDiagnostics, DescribedModel> describe) {
    Map<String, StateDiagnostics> bySeries =
        encoded.visit(
            "describing states",
            subjects,
            (one, model, subject) ->
                StateDiagnostics.of(
                    subject.model(),
                    one.series().data(),
                    one.observations(),
                    subject.earlier().get(one.id())));
    return encoded
        .dataset()
        .eachModel(
            (model, statuses) ->
                describe.apply(
                    model,
                    statuses.stream()
                        .map(status -> Maps.at(bySeries, status.id()))
                        .reduce(StateDiagnostics::add)
                        .orElseThrow()));
  }
}
