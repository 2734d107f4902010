package mom.job.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import mom.job.internal.dataset.TimeKind;

/** How many series are volatile, now and through time. */
final class MarketView {
  private MarketView() {}

  /** A series' states, with its model's names for them. */
  private record Member(Latest latest, StateNames names) {}

  /**
   * Counts the series of changes, such as returns. Each is in its filtered state.
   *
   * @return nothing if there are fewer than two, or none has a volatile state
   */
  static Optional<Map<String, Object>> of(
      Collection<SeriesReport> series, Map<String, StateNames> namesByModel) {
    List<Member> members = new ArrayList<>();
    for (SeriesReport one : series) {
      StateNames names = namesByModel.get(one.model());
      if (one.latest() != null && names != null && names.areOfChanges()) {
        members.add(new Member(one.latest(), names));
      }
    }
    if (members.size() < 2 || members.stream().noneMatch(member -> member.names().hasVolatile())) {
      return Optional.empty();
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("series", members.size());
    fields.put(
        "volatile",
        members.stream()
            .filter(member -> member.names().isVolatile(member.latest().state()))
            .count());
    addHistory(fields, members);
    return Optional.of(fields);
  }

  private static void addHistory(Map<String, Object> fields, List<Member> members) {
    Set<TimeKind> kinds = EnumSet.noneOf(TimeKind.class);
    members.forEach(member -> kinds.add(member.latest().history().kind));
    if (kinds.size() > 1 && kinds.contains(TimeKind.STEP)) {
      return;
    }
    TimeKind kind = Collections.max(kinds);
    // A few series with a long history would otherwise stand for the whole market.
    long first =
        members.stream()
            .mapToLong(member -> member.latest().history().first)
            .sorted()
            .skip(members.size() / 4)
            .findFirst()
            .orElseThrow();
    long last =
        members.stream().mapToLong(member -> member.latest().history().last).max().orElseThrow();
    long spacing = SampledStates.spacing(kind, first, last);
    long[] times =
        LongStream.concat(
                LongStream.rangeClosed(
                        Math.floorDiv(first - 1, spacing) + 1, Math.floorDiv(last - 1, spacing))
                    .map(sample -> sample * spacing),
                LongStream.of(last))
            .toArray();
    double[] present = new double[times.length];
    double[] volatiles = new double[times.length];
    for (Member member : members) {
      for (int i = 0; i < times.length; i++) {
        int state =
            times[i] == last ? member.latest().state() : member.latest().history().at(times[i]);
        if (state >= 0) {
          present[i]++;
          volatiles[i] += member.names().isVolatile(state) ? 1 : 0;
        }
      }
    }
    fields.put("timeKind", kind);
    fields.put("times", Base64Columns.doubles(Arrays.stream(times).asDoubleStream().toArray()));
    fields.put("seriesThen", Base64Columns.doubles(present));
    fields.put("volatileThen", Base64Columns.doubles(volatiles));
  }
}
