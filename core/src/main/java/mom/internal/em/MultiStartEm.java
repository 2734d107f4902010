package mom.internal.em;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mom.encoding.Encoding;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.prior.Prior;
import mom.model.Alphabet;
import mom.model.FitSummary;
import mom.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The whole training of one model with one number of states: the pilot, then the restarts in waves.
 * It asks for the counts of a batch of candidates, and does not know whether a kernel or a cluster
 * answers. Serializable between rounds, which is how a run resumes.
 */
public final class MultiStartEm implements Serializable {
  private static final long serialVersionUID = 1;

  /** How much better than a warm start a challenger must be, in nats, to replace it. */
  public static final double CHALLENGE_MARGIN = 3;

  /** Bounds the parameters of one wave, and so the memory, whatever the number of restarts. */
  private static final int WAVE_PARAMETERS = 1 << 19;

  private static final int LEAST_RESTARTS_TO_BREED = 64;

  /** Of so many restarts, one in this number is random, and the rest are bred in generations. */
  private static final int RESTARTS_PER_RANDOM_ONE = 4;

  private static final int GENERATIONS = 6;

  private final PairTable table;
  private final ParameterLayout layout;
  private final EmSettings settings;
  private final Start start;
  private final RestartStarts starts;
  private final RestartRanking ranking;
  private @Nullable PriorSelection priorSelection;

  /** What the pilot's best scout found, if that settled the prior. */
  private double @Nullable [] scouted;

  private DiscreteMStep update;
  private RestartBatch batch;
  private long eSteps;

  public MultiStartEm(String modelId, PairTable table, EmSettings settings, Start start) {
    this.table = table;
    this.layout = ParameterLayout.of(table, settings.states());
    this.settings = settings;
    this.start = start;
    starts = new RestartStarts(table, layout, settings, start, modelId);
    ranking = new RestartRanking(settings.states());
    update = new DiscreteMStep(table, layout, Prior.none(layout), settings.frozen(), false);
    priorSelection =
        settings.smoothed() ? new PriorSelection(table, layout, settings, start, starts) : null;
    batch = priorSelection != null ? priorSelection.batch() : nextWave();
  }

  public ParameterLayout layout() {
    return layout;
  }

  /** Returns how many of these restarts run at once. */
  public static int width(ParameterLayout layout, int restarts) {
    return Math.min(restarts, Math.max(8, WAVE_PARAMETERS / layout.size()));
  }

  public boolean isDone() {
    return batch.isOver();
  }

  /** Returns the candidates whose counts are wanted. They must not be changed. */
  public double[][] requests() {
    return batch.requests();
  }

  /** Takes the counts of each request, in order, and does their M-steps. */
  public void accept(double[][] counts) {
    eSteps += counts.length;
    batch.accept(counts);
    if (!batch.isOver()) {
      return;
    }
    if (priorSelection != null) {
      endPilotRace(priorSelection);
    } else {
      batch.runs().forEach(ranking::add);
      batch = nextWave();
    }
  }

  private void endPilotRace(PriorSelection ended) {
    PriorSelection.Outcome outcome = ended.advance().orElse(null);
    if (outcome == null) {
      batch = ended.batch();
      return;
    }
    priorSelection = null;
    scouted = outcome.scouted() ? outcome.theta() : null;
    update = new DiscreteMStep(table, layout, outcome.prior(), settings.frozen(), false);
    batch = nextWave();
  }

  /** Restarts from this number on are bred from the best earlier ones. */
  private int firstBred() {
    boolean breeds =
        !settings.plain() && settings.restarts() >= LEAST_RESTARTS_TO_BREED && layout.states() > 1;
    return breeds
        ? Math.max(EmSettings.DEFAULT_RESTARTS, settings.restarts() / RESTARTS_PER_RANDOM_ONE)
        : settings.restarts();
  }

  /** The wave is empty once every restart has ended. */
  private RestartBatch nextWave() {
    int from = ranking.outcomes().size();
    int generation = (settings.restarts() - firstBred() + GENERATIONS - 1) / GENERATIONS;
    int end = from < firstBred() ? firstBred() : Math.min(settings.restarts(), from + generation);
    EmRun.Pace pace =
        new EmRun.Pace(settings.maxIterations(), settings.tolerance(), !settings.plain());
    List<EmRun> runs =
        IntStream.range(from, Math.min(end, from + width(layout, settings.restarts())))
            .mapToObj(restart -> new EmRun(update, pace, startOf(restart)))
            .toList();
    return settings.plain() || settings.tolerance() == 0
        ? RestartBatch.toTheEnd(runs)
        : RestartBatch.screened(runs, from == 0 && start.isGiven());
  }

  private double[] startOf(int restart) {
    if (scouted != null && restart == (start.isGiven() ? 1 : 0)) {
      return scouted;
    } else if (restart == 0) {
      return starts.given();
    }
    return restart >= firstBred() && !ranking.leaders().isEmpty()
        ? starts.bred(restart, ranking.leaders())
        : starts.random(restart);
  }

  /**
   * Returns the best restart as a model, once the search is done.
   *
   * @throws ImpossibleStartException if the data has probability 0 under the given start
   */
  public Trained result(String id, Alphabet alphabet, Encoding encoding) {
    EmRun zero = ranking.first();
    ModelExport export = new ModelExport(table, layout, settings, start, id, alphabet, encoding);
    if (ranking.leaders().isEmpty() || (start.isGiven() && !start.warm() && !zero.isPossible())) {
      throw new ImpossibleStartException(export.start(zero.theta()).build());
    }
    // The pilot's own result starts at its maximum, so its trace would show nothing.
    EmRun leader =
        scouted != null && !start.isGiven()
            ? ranking.bestPreferringLater()
            : ranking.leaders().get(0);
    EmRun best = start.warm() && !leader.beats(zero, CHALLENGE_MARGIN) ? zero : leader;
    boolean unmoved = best == zero && start.givesSymbols() && best.iterations() == 0;
    Model model =
        (unmoved ? export.start(best.theta()) : export.fitted(best.theta(), update.prior()))
            .fit(summary(best))
            .build();
    if (!start.isGiven()) {
      model = model.renumbered(byVisits(best.counts()));
    } else if (best != zero && zero.isPossible() && !starts.pinsStates()) {
      model = model.renumbered(StateMatching.match(layout, zero.counts(), best.counts()));
    }
    return new Trained(
        model,
        List.copyOf(ranking.outcomes()),
        eSteps,
        // A start that was never updated gains its backoff only on export.
        table.exact() && best.iterations() > 0 && !export.fallsBackInGaps(best.theta()),
        best != zero || (start.givesSymbols() && scouted != null));
  }

  private FitSummary summary(EmRun best) {
    return new FitSummary(
        best.logLikelihood(),
        table.observations(),
        FreeParameters.count(table, layout, settings, starts),
        best.stop(),
        ranking.outcomes().size(),
        ranking.reaching(best, firstBred()),
        update.prior().weight(),
        best.trace());
  }

  private int[] byVisits(double[] counts) {
    return IntStream.range(0, layout.states())
        .boxed()
        .sorted(
            Comparator.comparingDouble(x -> -Simplex.sum(counts, layout.p(x, 0), layout.states())))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
