package mom.job.internal.engine;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes notes on to the user, and shows long work: as one updating bar on a terminal, and as a few
 * lines in a log.
 */
public final class Progress implements Consumer<String> {
  /** How often an engine reports on work that is still running. */
  public static final long POLL_MILLIS = 200;

  /**
   * Work that is cut into tasks.
   *
   * @param description such as "reading the input"
   * @param millis since the work began
   */
  public record Status(String description, int done, int tasks, long millis) {}

  private static final long BAR_AFTER_MILLIS = 1000;
  private static final long FIRST_LINE_MILLIS = 5000;
  private static final long LONGEST_SILENCE_MILLIS = 600_000;

  private static final int BAR_WIDTH = 20;

  /** The Python package asks for each state of the bar as a line, and draws it for its user. */
  private static final boolean CALLER_DRAWS = "lines".equals(System.getenv("MOM_PROGRESS"));

  /** The time left is not estimated from fewer tasks than this. */
  private static final int LEAST_TASKS = 2;

  private final Consumer<String> lines;
  private final @Nullable Consumer<String> bar;
  private final boolean verbose;
  private final LongSupplier clock;
  private final long began;
  private long due;

  /** The status at which the last task was seen to have finished. */
  private Status lastAdvance = new Status("", 0, 0, 0);

  /**
   * Starts the display's clock.
   *
   * @param bar replaces the line that it last wrote; null for a log
   * @param verbose whether to show tasks and technical remarks
   */
  public Progress(Consumer<String> lines, @Nullable Consumer<String> bar, boolean verbose) {
    this(
        lines,
        bar == null && CALLER_DRAWS ? lines : bar,
        verbose,
        () -> System.nanoTime() / 1_000_000);
  }

  Progress(
      Consumer<String> lines, @Nullable Consumer<String> bar, boolean verbose, LongSupplier clock) {
    this.lines = lines;
    this.bar = bar;
    this.verbose = verbose;
    this.clock = clock;
    began = clock.getAsLong();
    due = bar != null ? BAR_AFTER_MILLIS : FIRST_LINE_MILLIS;
  }

  /** Returns the notes themselves if they show progress, and otherwise a verbose log into them. */
  public static Progress of(Consumer<String> notes) {
    return notes instanceof Progress progress ? progress : new Progress(notes, null, true);
  }

  @Override
  public void accept(String note) {
    lines.accept(note);
  }

  /** May be called often; it shows something only when that is due. */
  public synchronized void update(Status status) {
    if (status.done() != lastAdvance.done() || status.millis() < lastAdvance.millis()) {
      lastAdvance = status;
    }
    long elapsed = clock.getAsLong() - began;
    if (elapsed < due) {
      return;
    }
    if (bar != null) {
      int filled = BAR_WIDTH * status.done() / Math.max(1, status.tasks());
      bar.accept(
          "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + text(status, elapsed));
      due = elapsed + POLL_MILLIS / 2;
    } else {
      lines.accept(text(status, elapsed));
      // Each silence is twice the last, so that a run of any length logs few lines.
      due = elapsed + Math.min(elapsed, LONGEST_SILENCE_MILLIS);
    }
  }

  private String text(Status status, long elapsed) {
    String done =
        verbose
            ? status.done() + " of " + status.tasks() + " tasks done"
            : 100L * status.done() / Math.max(1, status.tasks()) + "%";
    if (status.done() < LEAST_TASKS) {
      return status.description()
          + ": "
          + (status.tasks() > 0 && (verbose || status.done() > 0) ? done + ", " : "")
          + duration(elapsed)
          + " since the start";
    }
    long left = lastAdvance.millis() * status.tasks() / status.done() - status.millis();
    return status.description()
        + ": "
        + done
        + (left > 0 ? ", about " + duration(left) + " left" : "");
  }

  private static String duration(long millis) {
    long seconds = Math.max(1, Math.round(millis / 1e3));
    long minutes = Math.round(seconds / 60.0);
    return seconds < 100
        ? seconds + " s"
        : minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }

  /** Takes a technical remark, such as the plan, which most users do not want to see. */
  public void detail(String remark) {
    if (verbose) {
      lines.accept(remark);
    }
  }
}
