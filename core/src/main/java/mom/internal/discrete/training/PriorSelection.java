package mom.internal.discrete.training;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.prior.EmpiricalBayes;
import mom.internal.discrete.prior.Prior;
import mom.internal.discrete.prior.StickyPrior;
import mom.internal.em.EmRun;
import mom.internal.em.EmSettings;
import mom.internal.em.MStep;
import mom.internal.em.MultiStartEm;
import mom.internal.em.RestartBatch;
import mom.internal.em.Start;
import mom.internal.math.Logs;
import org.jspecify.annotations.Nullable;

/**
 * Short runs that settle the prior before the restarts begin, since a state's target depends on
 * what the state is. Short runs of several kinds are fitted under a light prior. The best of each
 * kind is refitted under the prior that its own counts choose, and the evidence picks one.
 *
 * <p>A given start is not moved: one E-step shows what its states are. If there are other restarts,
 * short runs compete with it, because a prior built on its states would lead every restart back to
 * them.
 */
final class PriorSelection implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A kind of short run.
   *
   * @param tied whether it fits a hidden Markov model
   * @param eighths its share of the short runs
   */
  private record RunKind(StickyPrior stickiness, boolean tied, int eighths) {}

  /** Simplest first, since the first wins a tie. The last has by far the most local maxima. */
  private static final List<RunKind> KINDS =
      List.of(
          new RunKind(StickyPrior.LASTING, true, 1),
          new RunKind(StickyPrior.LASTING, false, 2),
          new RunKind(StickyPrior.ANY, true, 1),
          new RunKind(StickyPrior.ANY, false, 4));

  private static final int LEAST_SHORT_RUNS = 8;
  private static final int MOST_SHORT_RUNS = 256;
  private static final int SHORT_RUN_ITERATIONS = 25;
  private static final int REFIT_ITERATIONS = 5;

  /** The best run of each kind is refitted this often, and then only the best of them all. */
  private static final int REFITS = 2;

  private static final int MOST_REFITS = 24;

  /** From this weight on, the rows of q are all close to their target. */
  private static final double HEAVY_WEIGHT = 64;

  /** Refits end when the evidence changes by fewer nats than this. */
  private static final double SETTLED = 0.01;

  private static final double TOLERANCE = 1e-6;

  /** Fits that differ by fewer nats are tied, so that rounding decides nothing. */
  private static final double TIE = 1e-3;

  /**
   * A prior, and the parameters that it was chosen for.
   *
   * @param fromShortRun whether a short run found them, rather than the given start
   */
  record Choice(Prior prior, double evidence, double[] theta, boolean fromShortRun)
      implements Serializable {}

  private final PairTable table;
  private final ParameterLayout layout;
  private final EmSettings settings;
  private final boolean renumbers;
  private final double margin;
  private final @Nullable EmRun given;
  private final RestartStarts starts;

  /** How many short runs have begun, the given start included, and how many more may follow. */
  private int begun;

  private int reserve;

  /** The outcome of the first few short runs, while the reserve tries to beat it. */
  private @Nullable Choice ofFirstRuns;

  /** The current batch's runs by kind, without the given start. */
  private List<List<EmRun>> kinds = List.of();

  private RestartBatch batch;
  private int refits;
  private boolean givenIsMatched;
  private double lastEvidence = Logs.ZERO;

  PriorSelection(
      PairTable table,
      ParameterLayout layout,
      EmSettings settings,
      Start start,
      RestartStarts starts) {
    this.table = table;
    this.layout = layout;
    this.settings = settings;
    this.starts = starts;
    renumbers = !starts.pinsStates();
    margin = start.warm() ? Start.CHALLENGE_MARGIN : TIE;
    boolean known = start.givesEmissions() || layout.states() == 1;
    given = known ? newRun(light(StickyPrior.ANY, false), 0, starts.given()) : null;
    List<EmRun> runs = new ArrayList<>(Stream.ofNullable(given).toList());
    begun = runs.size();
    if (!known || (layout.states() > 1 && settings.restarts() > 1)) {
      int wanted = Math.max(settings.restarts(), start.warm() ? 0 : LEAST_SHORT_RUNS);
      int all = MultiStartEm.batchSize(layout.size(), Math.min(MOST_SHORT_RUNS, wanted));
      int first = settings.stopsEarly() ? Math.min(all, LEAST_SHORT_RUNS) : all;
      reserve = all - first;
      runs.addAll(beginShortRuns(first));
    }
    batch = RestartBatch.toTheEnd(runs);
  }

  private List<EmRun> beginShortRuns(int count) {
    kinds =
        KINDS.stream().map(kind -> shortRuns(kind, Math.max(1, count * kind.eighths / 8))).toList();
    return kinds.stream().flatMap(List::stream).toList();
  }

  private List<EmRun> shortRuns(RunKind kind, int count) {
    DiscreteMStep update = light(kind.stickiness, kind.tied);
    List<EmRun> shortRuns = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] start = starts.shortRun(begun++, kind.stickiness.equals(StickyPrior.LASTING));
      shortRuns.add(newRun(update, SHORT_RUN_ITERATIONS, update.project(start.clone(), start)));
    }
    return shortRuns;
  }

  private DiscreteMStep light(StickyPrior stickiness, boolean tied) {
    Prior even = Prior.even(table, layout, stickiness, settings.prior());
    return new DiscreteMStep(table, layout, even, settings.frozen(), tied);
  }

  private EmRun newRun(MStep mStep, int iterations, double[] start) {
    EmRun.Stopping stopping =
        new EmRun.Stopping(
            Math.min(iterations, settings.maxIterations()), settings.plain() ? 0 : TOLERANCE);
    return new EmRun(mStep, stopping, !settings.plain(), start);
  }

  RestartBatch batch() {
    return batch;
  }

  /** Whether the best short run is about as good as the given start, and no better. */
  boolean givenIsMatched() {
    return givenIsMatched;
  }

  /** Called when the batch has ended. Starts the next one, or returns the outcome. */
  Optional<Choice> advance() {
    List<Choice> bestOfEachKind =
        kinds.stream()
            .map(kind -> kind.stream().reduce((a, b) -> b.beats(a, TIE) ? b : a).orElseThrow())
            .filter(EmRun::isPossible)
            .map(this::choosePrior)
            .toList();
    Choice best = bestOfEachKind.stream().reduce((a, b) -> better(a, b, TIE)).orElse(null);
    if (best != null && refits < REFITS) {
      return refit(bestOfEachKind);
    }
    if (given != null && given.isPossible()) {
      Choice ofGiven = choosePrior(given);
      givenIsMatched = best != null && Math.abs(best.evidence - ofGiven.evidence) <= margin;
      best = best == null ? ofGiven : better(ofGiven, best, margin);
    }
    if (best == null) {
      // The restarts will find the data impossible too, and say so.
      Prior any = light(StickyPrior.ANY, false).prior();
      return Optional.of(new Choice(any, Logs.ZERO, batch.runs().get(0).theta(), false));
    }
    boolean settled =
        Math.abs(best.evidence - lastEvidence) < SETTLED
            || refits >= Math.min(MOST_REFITS, settings.maxIterations());
    lastEvidence = best.evidence;
    return best.fromShortRun && !settled ? refit(List.of(best)) : conclude(best);
  }

  /**
   * Where the last symbol hardly matters, the model is close to a hidden Markov model, which has
   * few local maxima. Anything else gets all the short runs.
   */
  private Optional<Choice> conclude(Choice best) {
    boolean nearHiddenMarkov =
        settings.prior() == null
            && best.prior.weight() >= HEAVY_WEIGHT
            && Objects.requireNonNull(best.prior.target()).reach() < 0;
    if (reserve == 0 || nearHiddenMarkov) {
      return Optional.of(ofFirstRuns == null ? best : better(ofFirstRuns, best, TIE));
    }
    ofFirstRuns = best;
    batch = RestartBatch.toTheEnd(beginShortRuns(reserve));
    reserve = 0;
    refits = 0;
    lastEvidence = Logs.ZERO;
    return Optional.empty();
  }

  private Optional<Choice> refit(List<Choice> bestOfEachKind) {
    refits++;
    List<EmRun> runs =
        bestOfEachKind.stream()
            .map(fit -> newRun(under(fit.prior), REFIT_ITERATIONS, fit.theta))
            .toList();
    kinds = runs.stream().map(List::of).toList();
    batch = RestartBatch.toTheEnd(runs);
    return Optional.empty();
  }

  private static Choice better(Choice first, Choice second, double margin) {
    return second.evidence > first.evidence + margin ? second : first;
  }

  private Choice choosePrior(EmRun run) {
    double[] theta = run.theta();
    double[] counts = run.statistics();
    if (given != null && given != run && given.isPossible() && renumbers) {
      int[] oldStates = StateMatching.match(layout, given.statistics(), counts);
      theta = StateMatching.renumber(layout, theta, oldStates);
      counts = StateMatching.renumber(layout, counts, oldStates);
    }
    EmpiricalBayes.Scored choice = EmpiricalBayes.best(table, layout, theta, counts, settings);
    double[] next = under(choice.prior()).maximize(counts, theta);
    return new Choice(choice.prior(), choice.evidence(), next, run != given);
  }

  private DiscreteMStep under(Prior prior) {
    return new DiscreteMStep(table, layout, prior, settings.frozen(), false);
  }
}
