package mom.job.internal.command;

import java.util.List;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;

/** Tells the user how the series of a run have fared. */
public final class ExitStatus {
  public static final int EXIT_SOME_FAILED = 3;

  /** How many series' messages of each kind are repeated on standard error. */
  private static final int MESSAGES_SHOWN = 5;

  private ExitStatus() {}

  /** Ends the command as bad input if no series is left. */
  public static void requireSurvivors(SeriesSet dataset) {
    if (dataset.statuses().isEmpty()) {
      throw new BadInputException("the input has no rows; check --input, --from and --to");
    } else if (dataset.live().isEmpty()) {
      int count = dataset.statuses().size();
      throw new BadInputException(
          (count == 1 ? "" : "all " + count + " series failed; the first is ")
              + describe(dataset.statuses().iterator().next()));
    }
  }

  /** Repeats the first warnings and failures, and returns the exit code. */
  public static int tell(SeriesSet dataset, Consumer<String> notes) {
    repeat("warning", warned(dataset), notes);
    repeat("failed", failed(dataset), notes);
    return failed(dataset).isEmpty() ? 0 : EXIT_SOME_FAILED;
  }

  public static List<SeriesStatus> failed(SeriesSet dataset) {
    return dataset.statuses().stream().filter(status -> !status.isLive()).toList();
  }

  static List<SeriesStatus> warned(SeriesSet dataset) {
    return dataset.live().stream().filter(status -> !status.message().isEmpty()).toList();
  }

  private static void repeat(String kind, List<SeriesStatus> statuses, Consumer<String> notes) {
    statuses.stream()
        .limit(MESSAGES_SHOWN)
        .forEach(status -> notes.accept(kind + ": " + describe(status)));
    if (statuses.size() > MESSAGES_SHOWN) {
      notes.accept(kind + ": " + (statuses.size() - MESSAGES_SHOWN) + " more series");
    }
  }

  private static String describe(SeriesStatus status) {
    return "series \"" + status.id() + "\": " + status.message();
  }
}
