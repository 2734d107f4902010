package mom.job.internal.report;

import static mom.job.internal.report.Numbers.number;
import static mom.job.internal.report.Numbers.probability;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.diagnostics.StateSummary;
import mom.job.internal.engine.Digest;
import org.jspecify.annotations.Nullable;

/** What a run of fit or apply found, in a few lines for standard error. */
public final class ClosingSummary implements Digest<Reported, ClosingSummary> {
  private static final long serialVersionUID = 1;

  /** Enough for every level of the default volatility model. */
  private static final int MOST_ROWS = 12;

  private static final int MOST_CHANGES = 3;

  /** A series that has results, with the names of its model's states. */
  private record LatestState(SeriesReport series, Latest latest, StateNames names)
      implements Serializable {}

  /** Counts the series in one kind of state, and keeps the figures of those with regimes. */
  private static final class Kind implements Serializable {
    private static final long serialVersionUID = 1;
    final RankSketch levels = new RankSketch();
    final RankSketch volatilities = new RankSketch();
    final RankSketch durations = new RankSketch();
    long series;
    @Nullable LatestState first;

    void add(LatestState one, int state, double volatility) {
      StateNames names = one.names();
      levels.add(names.states().get(state).levelMean());
      volatilities.add(names.areOfCounts() ? Double.NaN : volatility);
      durations.add(names.duration(state));
      first = first == null ? one : first;
    }

    Kind plus(Kind later) {
      levels.merge(later.levels);
      volatilities.merge(later.volatilities);
      durations.merge(later.durations);
      series += later.series;
      first = first == null ? later.first : first;
      return this;
    }
  }

  private final SortedMap<String, Kind> kinds = new TreeMap<>();
  private final Caveats caveats = new Caveats();
  private final Set<String> nouns = new HashSet<>();
  private final List<LatestState> surestChanges = new ArrayList<>();
  private @Nullable LatestState first;
  private long added;

  @Override
  public void add(Reported reported) {
    SeriesReport series = reported.series();
    if (series.latest() == null || reported.model() == null) {
      return;
    }
    LatestState one = new LatestState(series, series.latest(), new StateNames(reported.model()));
    StateNames names = one.names();
    first = first == null ? one : first;
    added += series.flags().contains(Flag.NEW) ? 1 : 0;
    nouns.add(one.latest().unit().noun());
    caveats.add(reported.model().model(), !Double.isNaN(one.latest().volatility()));
    Kind kind = kinds.computeIfAbsent(names.kind(one.latest().state()), unused -> new Kind());
    kind.series++;
    if (names.hasRegimes()) {
      int state = one.latest().state();
      // Scale terms and shifts move a series far from the volatility of its level.
      kind.add(
          one,
          state,
          names.areOrdered() ? one.latest().volatility() : names.states().get(state).volatility());
    }
    if (series.changed()) {
      keepSurest(List.of(one));
    }
  }

  @Override
  public void merge(ClosingSummary later) {
    first = first == null ? later.first : first;
    added += later.added;
    nouns.addAll(later.nouns);
    caveats.merge(later.caveats);
    later.kinds.forEach((name, kind) -> kinds.merge(name, kind, Kind::plus));
    keepSurest(later.surestChanges);
  }

  private void keepSurest(List<LatestState> changes) {
    surestChanges.addAll(changes);
    surestChanges.sort(Comparator.comparingDouble(one -> -one.latest().spell().probability()));
    surestChanges
        .subList(Math.min(MOST_CHANGES, surestChanges.size()), surestChanges.size())
        .clear();
  }

  /** Returns the lines. At least one series must have results. */
  public List<String> lines(RunReport run, ReportDigest digest) {
    List<String> lines = new ArrayList<>();
    long series = kinds.values().stream().mapToLong(kind -> kind.series).sum();
    if (series == 1) {
      describeOne(Objects.requireNonNull(first), lines);
    } else if (kinds.values().stream().allMatch(kind -> kind.first == null)) {
      lines.add("no regimes were found in any of the " + series + " series");
    } else {
      digest.market().describe().ifPresent(lines::add);
      addTable(
          "series",
          "typically lasts",
          kinds.entrySet().stream()
              .sorted(Comparator.comparingLong(kind -> -kind.getValue().series))
              .map(
                  kind ->
                      row(kind.getKey(), Long.toString(kind.getValue().series), kind.getValue()))
              .toList(),
          lines);
    }
    lines.addAll(caveats.lines(run));
    if (run.hasPrevious()) {
      describeChanges(digest.count(ReportDigest.Attention.CHANGED), run.vanished().size(), lines);
    }
    return lines;
  }

  private void describeOne(LatestState one, List<String> lines) {
    Latest latest = one.latest();
    Spell spell = latest.spell();
    boolean banded = spell.band().name() != null;
    String id = "\"" + one.series().id() + "\"";
    if (one.names().hasRegimes()) {
      lines.add(
          "%s is %s (%s likely), and has been since %s%s"
              .formatted(
                  id,
                  inState(one.names().regime(latest.state())),
                  probability(spell.probability()),
                  spell.since().matches("-?\\d+") ? "step " + spell.since() : spell.since(),
                  banded ? "; its likeliest level is " + latest.state() : ""));
      List<List<String>> rows = new ArrayList<>();
      for (StateSummary state : one.names().states()) {
        int number = rows.size();
        String name = one.names().name(number);
        Kind alone = new Kind();
        alone.add(one, number, state.volatility());
        rows.add(
            row(
                name.startsWith("state ") ? name : number + " " + name,
                probability(state.share()),
                alone));
      }
      addTable("share", banded ? "its band lasts" : "typically lasts", rows, lines);
    } else {
      lines.add("no regimes were found in " + id);
    }
    if (one.names().areOfChanges() && !Double.isNaN(latest.volatility())) {
      lines.add(
          "next %s: volatility %s, 1%% quantile %s"
              .formatted(
                  latest.unit().noun(),
                  change(one, latest.volatility()),
                  change(one, latest.quantile01())));
    }
  }

  private static String inState(String name) {
    return name.startsWith("state ") ? "in " + name : name;
  }

  /** A row of the table of states, with the medians over some series. */
  private List<String> row(String name, String count, Kind kind) {
    double duration = kind.durations.median();
    LatestState example = Objects.requireNonNull(kind.first != null ? kind.first : first);
    return List.of(
        name,
        count,
        example.names().areOfChanges() ? "" : number(kind.levels.median(), 4),
        change(example, kind.volatilities.median()),
        Double.isNaN(duration)
            ? ""
            : Double.isInfinite(duration)
                ? "for ever"
                : number(duration, 2) + " " + noun() + (duration < 1.05 ? "" : "s"));
  }

  /** Adds the rows under their headings, aligned, without the columns that are empty. */
  private void addTable(
      String count, String duration, List<List<String>> rows, List<String> lines) {
    List<List<String>> table = new ArrayList<>(rows.subList(0, Math.min(rows.size(), MOST_ROWS)));
    table.add(0, List.of("state", count, "mean value", "volatility per " + noun(), duration));
    for (List<String> row : table) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < row.size(); c++) {
        int column = c;
        if (table.stream().skip(1).anyMatch(cells -> !cells.get(column).isEmpty())) {
          int width =
              table.stream().mapToInt(cells -> cells.get(column).length()).max().orElseThrow();
          String padding = " ".repeat(width - row.get(c).length());
          line.append("  ").append(c == 0 ? row.get(c) + padding : padding + row.get(c));
        }
      }
      lines.add(line.toString().stripTrailing());
    }
    if (rows.size() > MOST_ROWS) {
      lines.add("  and " + (rows.size() - MOST_ROWS) + " more states");
    }
  }

  private void describeChanges(long changed, int gone, List<String> lines) {
    lines.add(
        "since the previous run: "
            + (changed == 0 ? "no" : changed)
            + " series changed state"
            + (added > 0 ? ", " + added + " new" : "")
            + (gone == 0 ? "" : ", " + gone + " gone"));
    surestChanges.stream().map(ClosingSummary::transition).forEach(lines::add);
    if (changed > MOST_CHANGES) {
      lines.add("  and " + (changed - MOST_CHANGES) + " more, in the table of changes");
    }
  }

  private static String transition(LatestState one) {

    return "  \"%s\": %s -> %s (%s likely)"
        .formatted(
            one.series().id(),
            one.names().regime(one.series().previousState()),
            one.names().regime(one.latest().state()),
            probability(one.latest().spell().probability()));
  }

  private String noun() {
    return nouns.size() == 1 ? nouns.iterator().next() : "step";
  }

  private static String change(LatestState one, double value) {
    return one.names().encoding().isLogarithmic() && Double.isFinite(value)
        ? number(100 * value, 2) + "%"
        : number(value, 3);
  }
}
