package mom.job.internal.command;

import java.util.List;
import java.util.Map;
import mom.job.internal.report.Flag;
import mom.job.internal.store.SeriesRecord;
import mom.model.RegimeModel;

/**
 * How a run differs from the previous one. Maps are by series id, but for {@code carriedModels}.
 *
 * @param previousStates of the series whose state numbers mean what they did
 * @param carried the last good results of series that have none in this run
 * @param carriedModels their models, for wherever this run has none of the same id
 */
record RunDiff(
    boolean hasPrevious,
    Map<String, Flag> flags,
    Map<String, Integer> previousStates,
    List<String> vanished,
    Map<String, SeriesRecord> carried,
    Map<String, RegimeModel> carriedModels) {

  static final RunDiff FIRST =
      new RunDiff(false, Map.of(), Map.of(), List.of(), Map.of(), Map.of());
}
