package mom.job.internal.command;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Messages;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.dataset.Tally;

/** The exit codes, and what the user is told of series that failed or have warnings. */
public final class ExitStatus {
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int SOME_FAILED = 3;

  /** So many different warnings, and as many failures, are repeated on standard error. */
  private static final int MESSAGES_SHOWN = 5;

  private ExitStatus() {}

  /** Whether the command did its work, though perhaps not for every series. */
  public static boolean isSuccess(int code) {
    return code == 0 || code == SOME_FAILED;
  }

  /** Ends the command as bad input if no series is left. */
  public static void requireLiveSeries(Tally tally) {
    if (tally.live() == 0) {
      SeriesStatus first = tally.first().orElseThrow();
      throw new BadInputException(
          (tally.series() == 1 ? "" : "all " + tally.series() + " series failed; the first is ")
              + name(new Messages.Group(1, List.of(first.id())))
              + ": "
              + first.notes().text());
    }
  }

  /** Repeats the commonest warnings and failures, and returns the exit code. */
  public static int tell(Tally tally, Consumer<String> notes) {
    repeat("warning", tally.warnings(), notes);
    repeat("failed", tally.failures(), notes);
    return tally.failures().series() == 0 ? 0 : SOME_FAILED;
  }

  /** Gives each message once, with the series that have it. */
  private static void repeat(String kind, Messages messages, Consumer<String> notes) {
    Map<String, Messages.Group> shown = messages.commonest(MESSAGES_SHOWN);
    shown.forEach((message, series) -> notes.accept(kind + ": " + name(series) + ": " + message));
    long more = messages.seriesBeyond(shown.keySet());
    if (more > 0) {
      notes.accept(kind + ": other messages for " + more + " series are in the summary table");
    }
  }

  private static String name(Messages.Group series) {
    long more = series.count() - series.ids().size();
    return "series "
        + series.ids().stream().map(id -> "\"" + id + "\"").collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }
}
