package mom.job.internal.pipeline.fit;

import mom.diagnostics.StateDiagnostics;
import mom.job.internal.dataset.Pool;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.model.RegimeModel;

/** Smooths each series of a model once, to learn what its states mean and how to number them. */
final class StateNumbering {
  private StateNumbering() {}

  /**
   * Examines a model on its series.
   *
   * @param earlier gives the model whose state numbers are to be kept
   */
  static StateDiagnostics examine(
      Pool<EncodedSeries> pool, RegimeModel model, Fitter.Earlier earlier) {
    return pool
        .visit(
            "describing states",
            one ->
                StateDiagnostics.of(
                    model,
                    one.series().data(),
                    one.observations(),
                    earlier.of(model.id(), one.id())))
        .stream()
        .reduce(StateDiagnostics::add)
        .orElseThrow();
  }
}
