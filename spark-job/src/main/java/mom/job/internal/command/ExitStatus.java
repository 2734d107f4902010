package mom.job.internal.command;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;

/** Tells the user which series of a run failed or have warnings. */
public final class ExitStatus {
  public static final int EXIT_SOME_FAILED = 3;

  /**
   * How many different warnings, and how many different failures, are repeated on standard error.
   */
  private static final int MESSAGES_SHOWN = 5;

  private static final int IDS_SHOWN = 3;

  private ExitStatus() {}

  /** Ends the command as bad input if no series is left. */
  public static void requireLiveSeries(SeriesSet dataset) {
    if (dataset.statuses().isEmpty()) {
      throw new BadInputException("the input has no rows; check --input, --from and --to");
    } else if (dataset.live().isEmpty()) {
      int count = dataset.statuses().size();
      SeriesStatus first = dataset.statuses().iterator().next();
      throw new BadInputException(
          (count == 1 ? "" : "all " + count + " series failed; the first is ")
              + name(List.of(first.id()))
              + ": "
              + first.message());
    }
  }

  /** Repeats the commonest warnings and failures, and returns the exit code. */
  public static int tell(SeriesSet dataset, Consumer<String> notes) {
    repeat("warning", warned(dataset), SeriesStatus::warnings, notes);
    repeat("failed", failed(dataset), status -> List.of(status.message()), notes);
    return failed(dataset).isEmpty() ? 0 : EXIT_SOME_FAILED;
  }

  static List<SeriesStatus> failed(SeriesSet dataset) {
    return dataset.statuses().stream().filter(status -> !status.isLive()).toList();
  }

  static List<SeriesStatus> warned(SeriesSet dataset) {
    return dataset.live().stream().filter(status -> !status.message().isEmpty()).toList();
  }

  /** Gives each message once, with the series that have it. */
  private static void repeat(
      String kind,
      List<SeriesStatus> statuses,
      Function<SeriesStatus, List<String>> messages,
      Consumer<String> notes) {
    Map<String, List<String>> idsByMessage = new LinkedHashMap<>();
    for (SeriesStatus status : statuses) {
      for (String message : messages.apply(status)) {
        idsByMessage.computeIfAbsent(message, unused -> new ArrayList<>()).add(status.id());
      }
    }
    List<Map.Entry<String, List<String>>> groups = new ArrayList<>(idsByMessage.entrySet());
    groups.sort(Comparator.comparingInt(group -> -group.getValue().size()));
    groups.stream()
        .limit(MESSAGES_SHOWN)
        .forEach(
            group -> notes.accept(kind + ": " + name(group.getValue()) + ": " + group.getKey()));
    long more =
        groups.stream()
            .skip(MESSAGES_SHOWN)
            .flatMap(group -> group.getValue().stream())
            .distinct()
            .count();
    if (more > 0) {
      notes.accept(kind + ": " + more + " more series");
    }
  }

  private static String name(List<String> ids) {
    return "series "
        + ids.stream()
            .limit(IDS_SHOWN)
            .map(id -> "\"" + id + "\"")
            .collect(Collectors.joining(", "))
        + (ids.size() > IDS_SHOWN ? " and " + (ids.size() - IDS_SHOWN) + " more" : "");
  }
}
