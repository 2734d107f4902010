package mom.internal.em;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole training of one model with one number of states: the choice of the prior, then the
 * restarts in batches.
 *
 * <p>It asks for the sufficient statistics under a batch of parameter vectors, and does not know
 * whether a thread or a cluster answers. It is serializable between rounds, which is how a run
 * resumes.
 */
public final class MultiStartEm implements Serializable {
  private static final long serialVersionUID = 1;

  /** Bounds the parameters of one batch, and so the memory, whatever the number of restarts. */
  private static final int BATCH_PARAMETERS = 1 << 19;

  /** From this many restarts on, only a quarter are random, and the rest recombine the best. */
  private static final int LEAST_RESTARTS_TO_RECOMBINE = 64;

  private static final int RESTARTS_PER_RANDOM_ONE = 4;
  private static final int GENERATIONS = 6;

  private final RestartStrategy strategy;
  private final EmSettings settings;
  private final boolean startIsGiven;
  private final RestartRanking ranking;
  private RestartBatch batch;
  private boolean choosingPrior = true;
  private @Nullable Trained result;

  public MultiStartEm(String modelId, TrainingProblem problem, EmSettings settings, Start start) {
    this.settings = settings;
    strategy = problem.strategy(modelId, settings);
    startIsGiven = start.isGiven();
    ranking = new RestartRanking(settings.states(), randomRestarts());
    batch = nextBatch();
  }

  /** Returns how many of these restarts run at once. */
  public static int batchSize(int parameters, int restarts) {
    return Math.min(restarts, Math.max(8, BATCH_PARAMETERS / parameters));
  }

  public EStep eStep() {
    return strategy.eStep();
  }

  public int states() {
    return settings.states();
  }

  public boolean isDone() {
    return batch.isOver();
  }

  /** Returns the parameter vectors whose statistics are wanted. They must not be changed. */
  public double[][] requests() {
    return batch.requests();
  }

  /** Takes the statistics of each request, in order, and does their M-steps. */
  public void accept(double[][] statistics) {
    ranking.countESteps(statistics.length);
    batch.accept(statistics);
    if (batch.isOver()) {
      if (!choosingPrior) {
        batch.runs().forEach(ranking::add);
      }
      batch = nextBatch();
    }
  }

  /** As {@link RestartStrategy#result}, once training is done. */
  public Trained result() {
    if (result == null) {
      result = strategy.result(ranking);
    }
    return result;
  }

  private int randomRestarts() {
    boolean recombines =
        strategy.recombines()
            && !settings.plain()
            && settings.restarts() >= LEAST_RESTARTS_TO_RECOMBINE;
    return recombines
        ? Math.max(EmSettings.DEFAULT_RESTARTS, settings.restarts() / RESTARTS_PER_RANDOM_ONE)
        : settings.restarts();
  }

  /** The batch is empty once every restart has ended. */
  private RestartBatch nextBatch() {
    RestartBatch forPrior = choosingPrior ? strategy.nextPriorBatch() : null;
    if (forPrior != null) {
      return forPrior;
    }
    choosingPrior = false;
    int from = ranking.outcomes().size();
    int random = randomRestarts();
    boolean confirmed = strategy.confirmedWarmStart();
    int first = confirmed ? 1 : EmSettings.FIRST_RESTARTS;
    if (settings.stopsEarly() && from == first && (confirmed || ranking.agrees())) {
      return RestartBatch.toTheEnd(List.of());
    }
    int generation = (settings.restarts() - random + GENERATIONS - 1) / GENERATIONS;
    int end = from < random ? random : Math.min(settings.restarts(), from + generation);
    if (settings.stopsEarly() && from == 0) {
      end = Math.min(end, first);
    }
    EmRun.Stopping stopping = new EmRun.Stopping(settings.maxIterations(), settings.tolerance());
    List<EmRun> runs =
        IntStream.range(
                from, Math.min(end, from + batchSize(strategy.parameters(), settings.restarts())))
            .mapToObj(
                restart ->
                    new EmRun(strategy.mStep(), stopping, !settings.plain(), startOf(restart)))
            .toList();
    return settings.plain() || settings.tolerance() == 0
        ? RestartBatch.toTheEnd(runs)
        : RestartBatch.screened(runs, from == 0 && startIsGiven);
  }

  private double[] startOf(int restart) {
    return restart >= randomRestarts() && !ranking.leaders().isEmpty()
        ? strategy.recombinedStart(restart, ranking.leaders())
        : strategy.start(restart);
  }
}
