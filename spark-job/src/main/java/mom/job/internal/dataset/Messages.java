package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The commonest messages of a run's series. Where thousands differ, the rarest are forgotten, and
 * their series only counted.
 */
public final class Messages implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_KEPT = 1000;
  private static final int IDS_KEPT = 3;
  private static final Pattern NUMBER = Pattern.compile("\\d[\\d.]*(e[+-]\\d+)?");

  /** A number of series, and the first of their ids. */
  public record Group(long count, List<String> ids) implements Serializable {
    Group plus(Group other) {
      return new Group(
          count + other.count,
          Stream.concat(ids.stream(), other.ids.stream()).sorted().limit(IDS_KEPT).toList());
    }
  }

  /** By all the messages of a series, in the order in which they were met. */
  private final Map<List<String>, Group> groups = new LinkedHashMap<>();

  private long series;

  /** Returns a message without its numbers, which is the same for all messages of one kind. */
  public static String kindOf(String message) {
    return NUMBER.matcher(message).replaceAll("");
  }

  void add(String id, List<String> messages) {
    if (!messages.isEmpty()) {
      series++;
      groups.merge(messages, new Group(1, List.of(id)), Group::plus);
      forgetRarest();
    }
  }

  void merge(Messages later) {
    series += later.series;
    later.groups.forEach((messages, group) -> groups.merge(messages, group, Group::plus));
    forgetRarest();
  }

  private void forgetRarest() {
    if (groups.size() > 2 * MOST_KEPT) {
      groups.keySet().retainAll(commonest(groups, MOST_KEPT).keySet());
    }
  }

  private static <K> Map<K, Group> commonest(Map<K, Group> all, int limit) {
    Map<K, Group> kept = new LinkedHashMap<>();
    all.entrySet().stream()
        .sorted(Comparator.comparingLong(entry -> -entry.getValue().count()))
        .limit(limit)
        .forEachOrdered(entry -> kept.put(entry.getKey(), entry.getValue()));
    return kept;
  }

  /** Returns some messages with their series, the commonest first. */
  public Map<String, Group> commonest(int limit) {
    Map<String, Group> byMessage = new LinkedHashMap<>();
    groups.forEach(
        (messages, group) ->
            messages.forEach(message -> byMessage.merge(message, group, Group::plus)));
    return commonest(byMessage, limit);
  }

  /** How many series have a message. */
  public long series() {
    return series;
  }

  /** Counts the series that have a message other than these. */
  public long seriesBeyond(Set<String> shown) {
    return series
        - groups.entrySet().stream()
            .filter(entry -> shown.containsAll(entry.getKey()))
            .mapToLong(entry -> entry.getValue().count())
            .sum();
  }
}
