package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.em.MultiStartEm;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;

/**
 * Trains models round by round: tasks compute expected counts on cached sequences, and the driver
 * adds them up and does the M-steps. One round carries every live model and restart of a wave.
 */
final class ReducePlan {
  /** The most numbers that a round sends; the driver holds about ten times as many. */
  private static final double WAVE_NUMBERS =
      Math.min(8e6, Runtime.getRuntime().maxMemory() / 400.0);

  private static final String LIVE_SEARCHES = "searches";

  /** The searches of the unfinished models, by model id. */
  private record Progress(HashMap<String, List<MultiStartEm>> searches) implements Serializable {}

  private final Engine engine;
  private final Data<Encoded> sequences;
  private final boolean splits;
  private final Checkpoints checkpoints;
  private final Consumer<String> notes;
  private final List<TrainingTask.Done> done = new ArrayList<>();
  private int saved;

  ReducePlan(
      Engine engine,
      Data<Encoded> sequences,
      boolean splits,
      Checkpoints checkpoints,
      Consumer<String> notes) {
    this.engine = engine;
    this.sequences = sequences;
    this.splits = splits;
    this.checkpoints = checkpoints;
    this.notes = notes;
  }

  List<TrainingTask.Done> run(List<SizedTask> loads) {
    Progress earlier =
        checkpoints.load(LIVE_SEARCHES, Progress.class).orElse(new Progress(new HashMap<>()));
    for (List<SizedTask> wave : waves(loads, WAVE_NUMBERS)) {
      List<Runnable> resources = new ArrayList<>();
      try {
        runWave(wave, earlier, resources);
      } finally {
        resources.forEach(Runnable::run);
      }
    }
    return done;
  }

  static List<List<SizedTask>> waves(List<SizedTask> loads, double mostNumbers) {
    List<List<SizedTask>> waves = new ArrayList<>();
    double numbers = 0;
    for (SizedTask load : loads) {
      numbers += load.roundNumbers();
      if (waves.isEmpty() || numbers > mostNumbers) {
        waves.add(new ArrayList<>());
        numbers = load.roundNumbers();
      }
      waves.get(waves.size() - 1).add(load);
    }
    return waves;
  }

  private void runWave(List<SizedTask> wave, Progress earlier, List<Runnable> resources) {
    List<PairTable> tables = ShardCompiler.tables(engine, sequences, wave);
    Data<DataChunk> pieces =
        ShardCompiler.pieces(engine, sequences, wave, tables, splits, resources).cache();
    Data<WorkUnit> portions = WorkUnit.deal(engine, pieces, wave, resources).cache();
    resources.add(pieces::release);
    resources.add(portions::release);
    boolean hasSplitPieces =
        splits
            && wave.stream()
                .anyMatch(
                    load -> load.lengths().values().stream().anyMatch(load::isWorthSplitting));
    SortedMap<Integer, List<MultiStartEm>> live = new TreeMap<>();
    for (int model = 0; model < wave.size(); model++) {
      live.put(model, searches(wave.get(model).job(), tables.get(model), earlier));
    }
    Throttle saving = new Throttle();
    Throttle reporting = new Throttle();
    for (int round = 1; !live.isEmpty(); round++) {
      String description =
          "EM round %d, %d of %d model(s) live".formatted(round, live.size(), wave.size());
      reporting.whenDue(() -> notes.accept(description));
      advance(live, portions, hasSplitPieces, description);
      for (int model : List.copyOf(live.keySet())) {
        if (Objects.requireNonNull(live.get(model)).stream().allMatch(MultiStartEm::isDone)) {
          done.add(wave.get(model).job().finish(live.remove(model)));
        }
      }
      saving.whenDue(() -> save(wave, live));
    }
    saveFinished();
  }

  private List<MultiStartEm> searches(TrainingTask job, PairTable table, Progress earlier) {
    List<MultiStartEm> resumed = earlier.searches().remove(job.model());
    if (resumed != null) {
      notes.accept("resuming \"" + job.model() + "\" from its last checkpoint");
      return resumed;
    }
    return job.searches().stream()
        .map(settings -> new MultiStartEm(job.model(), table, settings, job.start()))
        .toList();
  }

  private void advance(
      SortedMap<Integer, List<MultiStartEm>> live,
      Data<WorkUnit> portions,
      boolean hasSplitPieces,
      String description) {
    List<MultiStartEm> asking = new ArrayList<>();
    HashMap<Integer, List<EStepRequest>> requests = new HashMap<>();
    live.forEach(
        (model, searches) -> {
          for (MultiStartEm search : searches) {
            if (!search.isDone()) {
              requests
                  .computeIfAbsent(model, unused -> new ArrayList<>())
                  .add(new EStepRequest(asking.size(), search.layout(), search.requests()));
              asking.add(search);
            }
          }
        });
    double[][][] counts =
        DistributedEStep.counts(engine, portions, requests, hasSplitPieces, description);
    IntStream numbers = IntStream.range(0, asking.size());
    // On threads the user has set how many cores we may take; a Spark driver's are its own.
    (engine.isSpark() ? numbers.parallel() : numbers).forEach(i -> asking.get(i).accept(counts[i]));
  }

  private void save(List<SizedTask> wave, SortedMap<Integer, List<MultiStartEm>> live) {
    saveFinished();
    HashMap<String, List<MultiStartEm>> searches = new HashMap<>();
    live.forEach((model, own) -> searches.put(wave.get(model).model(), own));
    checkpoints.save(LIVE_SEARCHES, new Progress(searches));
  }

  private void saveFinished() {
    checkpoints.addFinished(done.subList(saved, done.size()));
    saved = done.size();
  }
}
