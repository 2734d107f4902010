package mom.job.internal.report;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.Set;
import mom.evaluation.Scores;
import org.jspecify.annotations.Nullable;

/**
 * One series in the report. It comes from {@link SeriesRecorder#finish} or {@link #failed}, and
 * takes a few hundred bytes without its detail.
 *
 * @param model the id of its {@link ModelReport}, or null if it failed
 * @param message why it failed, or its warnings; may be empty
 * @param previousState its state in the previous run, or -1
 * @param latest null if it failed
 * @param detail the JSON behind its charts, or null
 */
public record SeriesReport(
    String id,
    @Nullable String model,
    String message,
    Set<Flag> flags,
    int previousState,
    @Nullable Latest latest,
    @Nullable Scores scores,
    @Nullable String detail)
    implements Serializable {
  static final int RECENT_STEPS = 5;

  public static SeriesReport failed(String id, String message) {
    return new SeriesReport(id, null, message, Set.of(), -1, null, null, null);
  }

  public SeriesReport withMessage(String text) {
    return new SeriesReport(id, model, text, flags, previousState, latest, scores, detail);
  }

  public SeriesReport withFlag(Flag flag) {
    Set<Flag> more = EnumSet.of(flag);
    more.addAll(flags);
    return new SeriesReport(id, model, message, more, previousState, latest, scores, detail);
  }

  /** Notes the previous run's state, whether or not it differs. */
  public SeriesReport withPreviousState(int state) {
    return new SeriesReport(id, model, message, flags, state, latest, scores, detail);
  }

  public SeriesReport withScores(Scores found) {
    return new SeriesReport(id, model, message, flags, previousState, latest, found, detail);
  }

  /** Whether it has left the band that it had in the previous run. */
  public boolean changed() {
    return latest != null && previousState >= 0 && !latest.spell().band().contains(previousState);
  }

  boolean switchedRecently() {
    return latest != null && latest.spell().steps() <= RECENT_STEPS && latest.spell().before() >= 0;
  }
}
