package mom.job.internal.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesFingerprint;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.results.SeriesResult;
import mom.job.internal.report.Flag;
import mom.job.internal.store.SeriesRecord;
import mom.job.internal.store.StoredRun;
import mom.model.RegimeModel;

/** Compares a run with the previous one: what is new, what changed, and what is carried over. */
final class RunDiffer {
  /** A model has really changed when fewer rows than this keep their state. */
  private static final double LEAST_AGREEMENT = 0.9;

  /** A series that has left the input is forgotten after so many runs. */
  private static final int MOST_MISSED_RUNS = 30;

  private static final Set<String> ABOUT_BINS =
      Set.of("bins", "binning", "edges", "bins-per-series");

  /** These may differ from one run to the next without a warning. */
  private static final Set<String> CHANGING_NIGHTLY =
      Set.of(
          "input",
          "table",
          "from",
          "to",
          "seed",
          "previous",
          "rebin",
          "standard-errors",
          "init",
          "labels",
          "start-p");

  private final StoredRun previous;
  private final Run run;
  private final SeriesSet dataset;
  private final boolean keepsBins;
  private final Map<String, Flag> flags = new TreeMap<>();
  private final Map<String, Integer> previousStates = new HashMap<>();
  private final List<String> vanished = new ArrayList<>();
  private final SortedMap<String, SeriesRecord> carried = new TreeMap<>();

  RunDiffer(StoredRun previous, boolean rebin, Run run, SeriesSet dataset) {
    this.previous = previous;
    this.run = run;
    this.dataset = dataset;
    Set<String> changed = run.invocation().changedSince(previous.settings());
    changed.removeAll(CHANGING_NIGHTLY);
    changed.removeIf(
        name -> !run.invocation().given().contains(name) && !previous.settings().containsKey(name));
    keepsBins = !rebin && Collections.disjoint(changed, ABOUT_BINS);
    if (!changed.isEmpty()) {
      run.warn(
          "options changed since the previous run: --"
              + String.join(", --", changed)
              + (keepsBins ? "" : "; the bins are learned again"));
    }
  }

  boolean keepsBins() {
    return keepsBins;
  }

  /** The model whose state numbers a series' new model is to follow. */
  Optional<RegimeModel> earlierModel(SeriesStatus status) {
    return status
        .model()
        .map(id -> previous.models().get(id))
        .or(() -> previous.modelOfSeries(status.id()));
  }

  /** Compares each series, adds what it finds to the messages, and counts it. */
  void compare(Map<String, DescribedModel> models, Map<String, SeriesResult> outcomes) {
    Set<String> revised = findRevised();
    int stale = 0;
    for (SeriesStatus status : dataset.live()) {
      SeriesRecord then = previous.series().get(status.id());
      Double agreement = Maps.at(models, status.model().orElseThrow()).agreement();
      if (then == null) {
        flags.put(status.id(), Flag.NEW);
        continue;
      }
      previous.otherColumns(status.profile()).ifPresent(status::warn);
      if (revised.contains(status.id())) {
        status.warn("its history was revised since the previous run");
      }
      if (status.profile().lastTime() <= then.fingerprint().lastTime()) {
        stale++;
      }
      if (agreement != null) {
        previousStates.put(status.id(), then.state());
      }
      if (agreement == null || agreement < LEAST_AGREEMENT) {
        flags.put(status.id(), Flag.MODEL_CHANGED);
        status.warn(
            agreement == null
                ? "its model has changed, and its states cannot be matched with the previous ones"
                : "its model has changed: only "
                    + (int) (100 * agreement)
                    + "% of its rows keep their state");
      }
    }
    previous.series().values().forEach(then -> carry(then, models));
    if (!vanished.isEmpty()) {
      run.warn(
          vanished.size()
              + " series of the previous run are not in the input, first \""
              + vanished.get(0)
              + "\"");
    }
    count(outcomes, revised.size(), stale);
  }

  private Set<String> findRevised() {
    Map<String, Map<String, SeriesFingerprint>> fingerprints =
        dataset.eachModel(
            (model, statuses) ->
                statuses.stream()
                    .flatMap(status -> Stream.ofNullable(previous.series().get(status.id())))
                    .collect(Collectors.toMap(SeriesRecord::id, SeriesRecord::fingerprint)));
    Map<String, Boolean> revised =
        dataset.visit(
            "looking for revised history",
            fingerprints,
            (series, model, known) ->
                known.containsKey(series.id()) && Maps.at(known, series.id()).isRevisedIn(series));
    revised.values().removeIf(is -> !is);
    return revised.keySet();
  }

  private void carry(SeriesRecord then, Map<String, DescribedModel> models) {
    SeriesStatus status = dataset.find(then.id()).orElse(null);
    if (status != null && status.isLive()) {
      return;
    }
    boolean hasModel =
        models.containsKey(then.model()) || previous.models().containsKey(then.model());
    if (status == null && then.missedRuns() == 0) {
      vanished.add(then.id());
    }
    if (hasModel && (status != null || then.missedRuns() < MOST_MISSED_RUNS)) {
      carried.put(
          then.id(),
          then.carried(
              status == null ? then.missedRuns() + 1 : 0, !models.containsKey(then.model())));
      if (status != null) {
        flags.put(then.id(), Flag.CARRIED_OVER);
        status.assign(then.model());
        status.warn("its last good model is carried over");
      }
    }
  }

  private void count(Map<String, SeriesResult> outcomes, int revised, int stale) {
    Manifest manifest = run.manifest();
    manifest.count(
        "changed",
        previousStates.entrySet().stream()
            .filter(then -> then.getValue() != Maps.at(outcomes, then.getKey()).state())
            .count());
    for (Flag flag : Flag.values()) {
      manifest.count(
          flag.name().toLowerCase(Locale.ROOT), Collections.frequency(flags.values(), flag));
    }
    manifest.count("vanished", vanished.size());
    manifest.count("revised", revised);
    manifest.count("stale", stale);
    manifest.section("vanished", vanished);
  }

  /** What {@link #compare} found. */
  RunDiff diff() {
    SortedMap<String, RegimeModel> carriedModels = new TreeMap<>();
    for (SeriesRecord one : carried.values()) {
      Optional.ofNullable(previous.models().get(one.model()))
          .ifPresent(model -> carriedModels.put(model.id(), model));
    }
    return new RunDiff(true, flags, previousStates, vanished, carried, carriedModels);
  }
}
