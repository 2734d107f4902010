package mom.internal.em;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mom.model.StopReason;

/** Runs of EM that advance together, one E-step a round. Those far behind can be screened out. */
public final class RestartBatch implements Serializable {
  private static final long serialVersionUID = 1;

  /** In rounds: when runs are first screened, and how often from then on. */
  private static final int FIRST_SCREENING = 24;

  private static final int INTERVAL = 12;

  /** The best eighth of the runs, but no more than this, always run to their end. */
  private static final int MOST_SPARED = 4;

  /** A run stays if this many times its recent gain, plus the slack, would catch the leader. */
  private static final double GAIN_FACTOR = 4;

  private static final double SLACK = 0.5;

  private final List<EmRun> runs;
  private final boolean screening;
  private final boolean sparesFirst;
  private final List<EmRun> running;
  private int rounds;

  /** Returns a batch in which no run is screened out. */
  public static RestartBatch toTheEnd(List<EmRun> runs) {
    return new RestartBatch(runs, false, false);
  }

  /** With {@code sparesFirst}, the first run is never screened out. */
  static RestartBatch screened(List<EmRun> runs, boolean sparesFirst) {
    return new RestartBatch(runs, true, sparesFirst);
  }

  private RestartBatch(List<EmRun> runs, boolean screening, boolean sparesFirst) {
    this.runs = runs;
    this.screening = screening;
    this.sparesFirst = sparesFirst;
    this.running = new ArrayList<>(runs);
  }

  public List<EmRun> runs() {
    return runs;
  }

  boolean isOver() {
    return running.isEmpty();
  }

  double[][] requests() {
    double[][] requests = new double[running.size()][];
    for (int i = 0; i < requests.length; i++) {
      requests[i] = running.get(i).request();
    }
    return requests;
  }

  void accept(double[][] statistics) {
    for (int i = 0; i < statistics.length; i++) {
      running.get(i).accept(statistics[i]);
    }
    rounds++;
    if (screening && rounds >= FIRST_SCREENING && rounds % INTERVAL == 0) {
      screen();
    }
    running.removeIf(run -> !run.isRunning());
  }

  private void screen() {
    List<EmRun> ranked = new ArrayList<>(runs);
    ranked.sort(Comparator.comparingDouble(EmRun::objective).reversed());
    double leader = ranked.get(0).objective();
    int kept = Math.min(MOST_SPARED, (ranked.size() + 7) / 8);
    for (EmRun run : ranked.subList(kept, ranked.size())) {
      double projected =
          run.objective() + GAIN_FACTOR * (run.objective() - run.objectiveBefore(INTERVAL)) + SLACK;
      if (run.isRunning() && projected < leader && !(sparesFirst && run == runs.get(0))) {
        run.end(StopReason.SCREENED_OUT);
      }
    }
  }
}
