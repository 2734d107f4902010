package mom.internal.em;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mom.model.FitSummary;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** How the restarts have ended so far, and the best distinct maxima among them. */
public final class RestartRanking implements Serializable {
  private static final long serialVersionUID = 1;

  /** Restarts that end this near in objective have found the same maximum. */
  private static final double SAME_MAXIMUM = 0.01;

  /** Objectives this near are tied: the stopping rule alone can cause such a difference. */
  private static final double TIE = 1e-6;

  private static final int MOST_LEADERS = 8;

  private final int states;
  private final int randomRestarts;
  private final List<RestartOutcome> outcomes = new ArrayList<>();
  private final List<EmRun> leaders = new ArrayList<>();
  private @Nullable EmRun first;
  private @Nullable EmRun bestAfterFirst;

  private long eSteps;

  /** The first {@code randomRestarts} restarts are independent of each other. */
  RestartRanking(int states, int randomRestarts) {
    this.states = states;
    this.randomRestarts = randomRestarts;
  }

  void countESteps(int more) {
    eSteps += more;
  }

  /** Takes the next restart, which has ended. */
  void add(EmRun run) {
    if (outcomes.isEmpty()) {
      first = run;
    } else if (bestAfterFirst == null || run.beats(bestAfterFirst, 0)) {
      bestAfterFirst = run;
    }
    outcomes.add(
        new RestartOutcome(
            states,
            outcomes.size(),
            run.logLikelihood(),
            run.objective(),
            run.iterations(),
            run.stop()));
    // Of two runs at the same maximum, only the better one is a leader.
    int rank = 0;
    while (rank < leaders.size() && !run.beats(leaders.get(rank), 0)) {
      rank++;
    }
    if (!run.isPossible() || (rank > 0 && !leaders.get(rank - 1).beats(run, SAME_MAXIMUM))) {
      return;
    }
    leaders.subList(rank, leaders.size()).removeIf(worse -> !run.beats(worse, SAME_MAXIMUM));
    leaders.add(rank, run);
    leaders.subList(Math.min(MOST_LEADERS, leaders.size()), leaders.size()).clear();
  }

  List<RestartOutcome> outcomes() {
    return outcomes;
  }

  /** Whether all the restarts so far, or all but one, have ended at the best maximum. */
  boolean agrees() {
    return !leaders.isEmpty() && restartsAt(leaders.get(0)) >= outcomes.size() - 1;
  }

  private long restartsAt(EmRun maximum) {
    return outcomes.stream()
        .limit(randomRestarts)
        .filter(outcome -> Math.abs(outcome.objective() - maximum.objective()) <= SAME_MAXIMUM)
        .count();
  }

  /** Returns the best distinct maxima, best first. */
  public List<EmRun> leaders() {
    return leaders;
  }

  /** Returns the best restart. A later one wins a tie with restart 0. */
  public EmRun bestPreferringLater() {
    return bestAfterFirst == null || leaders.get(0).beats(bestAfterFirst, TIE)
        ? leaders.get(0)
        : bestAfterFirst;
  }

  /** Returns restart 0. */
  public EmRun first() {
    return Objects.requireNonNull(first, "no restart has ended");
  }

  /** Whether the data is impossible under every restart, or under a start that must be used. */
  public boolean isImpossible(Start start) {
    return leaders.isEmpty() || (start.isGiven() && !start.warm() && !first().isPossible());
  }

  /** Returns the states from the most to the least visited. */
  public int[] byVisits(IntToDoubleFunction visits) {
    return IntStream.range(0, states)
        .boxed()
        .sorted(Comparator.comparingDouble(x -> -visits.applyAsDouble(x)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns the leader, or restart 0 if that is a warm start and nearly as good. */
  public EmRun winner(EmRun leader, Start start) {
    return start.warm() && !leader.beats(first(), Start.CHALLENGE_MARGIN) ? first() : leader;
  }

  /** Returns the record of training for the winning restart. */
  public FitSummary summary(EmRun best, long observations, long parameters, double prior) {
    return new FitSummary(
        best.logLikelihood(),
        observations,
        parameters,
        best.stop(),
        outcomes.size(),
        (int) Math.max(1, restartsAt(best)),
        prior,
        best.trace());
  }

  /**
   * Returns a model with the record of all restarts. The arguments are those of {@link Trained}.
   */
  public Trained trained(RegimeModel model, double evidence, boolean exact, boolean firstLost) {
    return new Trained(model, evidence, List.copyOf(outcomes), eSteps, exact, firstLost);
  }

  /** As above, with Schwarz's approximation of the evidence: minus half the BIC. */
  public Trained trained(RegimeModel model, boolean exact, boolean firstLost) {
    return trained(model, -model.fit().orElseThrow().bic() / 2, exact, firstLost);
  }
}
