package mom.internal.em;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Climbs that advance together, one E-step a round. Those that fall far behind can be dropped. */
final class RestartBatch implements Serializable {
  private static final long serialVersionUID = 1;

  /** In rounds: when climbs are first screened, and how often from then on. */
  private static final int FIRST_SCREENING = 24;

  private static final int INTERVAL = 12;

  /** The best eighth of the climbs, but no more than this, always run to their end. */
  private static final int MOST_SPARED = 4;

  /** A climb is given this many times its recent gain, and this much more, to catch the leader. */
  private static final double HOPE = 4;

  private static final double SLACK = 0.5;

  private final List<EmRun> runs;
  private final boolean screening;
  private final boolean sparesFirst;
  private final List<EmRun> running;
  private int rounds;

  /** Returns a race in which no climb is dropped. */
  static RestartBatch toTheEnd(List<EmRun> runs) {
    return new RestartBatch(runs, false, false);
  }

  /** With {@code sparesFirst}, the first climb is never screened out. */
  static RestartBatch screened(List<EmRun> runs, boolean sparesFirst) {
    return new RestartBatch(runs, true, sparesFirst);
  }

  private RestartBatch(List<EmRun> runs, boolean screening, boolean sparesFirst) {
    this.runs = runs;
    this.screening = screening;
    this.sparesFirst = sparesFirst;
    this.running = new ArrayList<>(runs);
  }

  List<EmRun> runs() {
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

  void accept(double[][] counts) {
    for (int i = 0; i < counts.length; i++) {
      running.get(i).accept(counts[i]);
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
      double reach =
          run.objective() + HOPE * (run.objective() - run.objectiveBefore(INTERVAL)) + SLACK;
      if (run.isRunning() && reach < leader && !(sparesFirst && run == runs.get(0))) {
        run.screenOut();
      }
    }
  }
}
