package mom.job.internal.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.text.SmallTable;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Periods whose hidden state the user knows: {@code from,to,state} and perhaps {@code id}. */
public final class LabelsFile implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A period that includes both its ends. An empty id stands for every series.
   *
   * @param firstOffset of its zone, in microseconds; a series of dates goes by the local clock
   */
  record LabelledPeriod(
      String id, long first, long last, long firstOffset, long lastOffset, int state, int line)
      implements Serializable {}

  /** The option and the path, for messages. */
  private final String path;

  private final boolean steps;

  /** The same periods with their numbers read as dates, if they can be. */
  private final @Nullable LabelsFile asDates;

  private final TreeMap<String, List<LabelledPeriod>> periods = new TreeMap<>();

  LabelsFile(String path, boolean steps, List<LabelledPeriod> all, @Nullable LabelsFile asDates) {
    this.asDates = asDates;
    this.path = path;
    this.steps = steps;
    for (LabelledPeriod period : all) {
      periods.computeIfAbsent(IdKeys.of(period.id()), unused -> new ArrayList<>()).add(period);
    }
    periods.keySet().forEach(id -> refuseOverlap(of(id)));
  }

  /**
   * Reads the file. Of the options, {@code --date-format} and {@code --charset} apply where needed.
   *
   * @throws BadInputException naming the file and line
   */
  public static LabelsFile read(Storage storage, String option, String path, InputOptions options) {
    return SmallTable.parse(
        storage,
        option,
        path,
        options.charset,
        table -> new LabelRows(table).parse(option + " " + path, options));
  }

  private List<LabelledPeriod> of(String id) {
    return IdKeys.rowsOf(periods, id)
        .sorted(Comparator.comparingLong(LabelledPeriod::first))
        .toList();
  }

  private static void refuseOverlap(List<LabelledPeriod> sorted) {
    LabelledPeriod longest = sorted.get(0);
    for (LabelledPeriod period : sorted) {
      if (period.first() <= longest.last() && period.state() != longest.state()) {
        throw new BadInputException(
            "the periods of line %s and line %s overlap but have different states. Both ends of a period belong to it: end one before the other begins."
                .formatted(longest.line(), period.line()));
      }
      longest = period.last() > longest.last() ? period : longest;
    }
  }

  public int highestState() {
    return periods.values().stream()
        .flatMap(List::stream)
        .mapToInt(LabelledPeriod::state)
        .max()
        .orElse(0);
  }

  /** Refuses a period whose state is beyond the last state of the model. */
  public void requireStatesBelow(int states) {
    periods.values().stream()
        .flatMap(List::stream)
        .filter(period -> period.state() >= states)
        .min(Comparator.comparingInt(LabelledPeriod::line))
        .ifPresent(
            period -> {
              throw new BadInputException(
                  "%s: line %s labels state %s, but the states are 0 to %s; see --states"
                      .formatted(path, period.line(), period.state(), states - 1));
            });
  }

  /** Whether the file has periods for this very id. */
  public boolean names(String id) {
    return periods.containsKey(IdKeys.of(id));
  }

  /** Refuses a file that names an id other than these. */
  public void requireKnown(Set<String> ids) {
    Set<String> known = ids.stream().map(IdKeys::of).collect(Collectors.toSet());
    periods.forEach(
        (id, own) -> {
          if (!id.isEmpty() && !known.contains(id)) {
            String hint =
                id.chars().allMatch(c -> c < 128) ? "" : ", or give --charset if it is garbled";
            throw new BadInputException(
                "%s: line %s has the id %s, which the input does not have. Correct or remove it%s."
                    .formatted(path, own.get(0).line(), Cell.shown(id), hint));
          }
        });
  }

  /**
   * The state of each row of the series, and {@code outside} for one in no period.
   *
   * @throws BadInputException if one has step numbers and the other dates
   */
  public int[] states(Series series, int outside) {
    if (asDates != null && series.timeKind() != TimeKind.STEP) {
      return asDates.states(series, outside);
    }
    int[] states = new int[series.length()];
    Arrays.fill(states, outside);
    List<LabelledPeriod> own = of(series.id());
    if (!own.isEmpty() && series.length() > 0 && steps != (series.timeKind() == TimeKind.STEP)) {
      String ours = steps ? "step numbers" : "dates";
      String theirs = steps ? "dates" : "step numbers";
      throw new BadInputException(
          "%s has %s, but the series %s has %s. Write the periods as inspect prints the times."
              .formatted(path, ours, Cell.shown(series.id()), theirs));
    }
    int row = 0;
    boolean dates = series.timeKind() == TimeKind.DATE;
    for (LabelledPeriod period : own) {
      long first = period.first() + (dates ? period.firstOffset() : 0);
      long last = period.last() + (dates ? period.lastOffset() : 0);
      for (; row < states.length && series.times()[row] <= last; row++) {
        states[row] = series.times()[row] >= first ? period.state() : outside;
      }
    }
    return states;
  }
}
