package mom.job.internal.dataset;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mom.job.internal.engine.Digest;
import org.jspecify.annotations.Nullable;

/** Counts the series of a run by how they ended, and notes what their columns hold. */
public final class Tally implements Digest<SeriesStatus, Tally> {
  private static final long serialVersionUID = 1;

  private final Messages warnings = new Messages();
  private final Messages failures = new Messages();
  private final EnumSet<TimeKind> timeKinds = EnumSet.noneOf(TimeKind.class);
  private final BitSet textColumns = new BitSet();
  private int columns;
  private long series;
  private @Nullable SeriesStatus first;

  @Override
  public void add(SeriesStatus status) {
    first = series++ == 0 ? status : first;
    if (!status.isLive()) {
      failures.add(status.id(), List.of(status.message()));
      return;
    }
    warnings.add(status.id(), status.warnings());
    timeKinds.add(status.profile().timeKind());
    List<SeriesProfile.ValueColumn> own = status.profile().columns();
    columns = Math.max(columns, own.size());
    IntStream.range(0, own.size()).filter(i -> !own.get(i).numeric()).forEach(textColumns::set);
  }

  @Override
  public void merge(Tally later) {
    warnings.merge(later.warnings);
    failures.merge(later.failures);
    timeKinds.addAll(later.timeKinds);
    textColumns.or(later.textColumns);
    columns = Math.max(columns, later.columns);
    series += later.series;
    first = first == null ? later.first : first;
  }

  public long series() {
    return series;
  }

  public long live() {
    return series - failures.series();
  }

  /** The series with the least id. */
  public Optional<SeriesStatus> first() {
    return Optional.ofNullable(first);
  }

  /** Returns the warnings of the live series. */
  public Messages warnings() {
    return warnings;
  }

  public Messages failures() {
    return failures;
  }

  /** Returns the kinds of time that the live series have. */
  public Set<TimeKind> timeKinds() {
    return timeKinds;
  }

  /** Tells of each value column whether it holds numbers in every live series. */
  public List<Boolean> numericColumns() {
    return IntStream.range(0, columns).mapToObj(i -> !textColumns.get(i)).toList();
  }
}
