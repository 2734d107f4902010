package mom.job.internal.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import mom.diagnostics.StateSummary;
import mom.job.internal.dataset.Maps;
import mom.job.internal.report.Flag;
import mom.job.internal.report.Latest;
import mom.job.internal.report.ModelReport;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.report.StateNames;

/** What a run of fit or apply found, in a few lines for standard error. */
final class ClosingSummary {
  /** Enough for every level of the default volatility model. */
  private static final int MOST_ROWS = 12;

  private static final int MOST_CHANGES = 3;

  /** A series that has results, with its model. */
  private record LatestState(
      SeriesReport series, Latest latest, ModelReport model, StateNames names) {
    String kind() {
      return names.kind(latest.state());
    }

    StateSummary state() {
      return model.states().get(latest.state());
    }
  }

  private final List<LatestState> results = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  private ClosingSummary(List<SeriesReport> series, List<ModelReport> models) {
    Map<String, ModelReport> byId =
        models.stream().collect(Collectors.toMap(ModelReport::id, model -> model));
    Map<String, StateNames> names = Maps.transform(byId, StateNames::new);
    for (SeriesReport one : series) {
      if (one.latest() != null && one.model() != null) {
        results.add(
            new LatestState(
                one, one.latest(), Maps.at(byId, one.model()), Maps.at(names, one.model())));
      }
    }
  }

  /** At least one series must have results. */
  static List<String> of(List<SeriesReport> series, List<ModelReport> models, RunDiff diff) {
    ClosingSummary summary = new ClosingSummary(series, models);
    if (summary.results.size() == 1) {
      summary.describeOne(summary.results.get(0));
    } else {
      summary.describeMany();
    }
    if (diff.hasPrevious()) {
      summary.describeChanges(diff);
    }
    return summary.lines;
  }

  private void describeOne(LatestState one) {
    Latest latest = one.latest();
    String id = "\"" + one.series().id() + "\"";
    if (one.names().hasRegimes()) {
      lines.add(
          "%s is %s (%s likely), and has been since %s"
              .formatted(
                  id,
                  inState(one.names().name(latest.state())),
                  probability(latest.probability()),
                  latest.since().matches("-?\\d+") ? "step " + latest.since() : latest.since()));
      List<List<String>> rows = new ArrayList<>();
      for (StateSummary state : one.model().states()) {
        int number = rows.size();
        String name = one.names().name(number);
        rows.add(
            row(
                name.startsWith("state ") ? name : number + " " + name,
                probability(state.share()),
                List.of(one),
                result -> state));
      }
      addTable("share", rows);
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

  private void describeMany() {
    List<LatestState> market = results.stream().filter(one -> one.names().areOfChanges()).toList();
    if (results.stream().noneMatch(one -> one.names().hasRegimes())) {
      lines.add("no regimes were found in any of the " + results.size() + " series");
      return;
    } else if (market.stream().anyMatch(one -> one.names().hasVolatile())) {
      long count =
          market.stream().filter(one -> one.names().isVolatile(one.latest().state())).count();
      lines.add(
          "%s of %s series %s volatile"
              .formatted(count == 0 ? "none" : count, market.size(), count > 1 ? "are" : "is"));
    }
    List<List<String>> rows =
        results.stream()
            .collect(Collectors.groupingBy(LatestState::kind, TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .sorted(Comparator.comparingInt(kind -> -kind.getValue().size()))
            .map(
                kind ->
                    row(
                        kind.getKey(),
                        Integer.toString(kind.getValue().size()),
                        kind.getValue().stream().filter(one -> one.names().hasRegimes()).toList(),
                        LatestState::state))
            .toList();
    addTable("series", rows);
  }

  /** A row of the table of states, with the medians over some series. */
  private List<String> row(
      String name,
      String count,
      List<LatestState> members,
      Function<LatestState, StateSummary> stateOf) {
    Function<ToDoubleFunction<StateSummary>, Double> median =
        field -> median(members.stream().map(stateOf).mapToDouble(field));
    double duration = median.apply(StateSummary::expectedDuration);
    LatestState first = members.isEmpty() ? results.get(0) : members.get(0);
    return List.of(
        name,
        count,
        first.names().areOfChanges() ? "" : number(median.apply(StateSummary::levelMean), 4),
        change(first, median.apply(StateSummary::volatility)),
        Double.isNaN(duration)
            ? ""
            : Double.isInfinite(duration)
                ? "for ever"
                : number(duration, 2) + " " + noun() + (duration < 1.05 ? "" : "s"));
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Adds the rows under their headings, aligned, without the columns that are empty. */
  private void addTable(String count, List<List<String>> rows) {
    List<List<String>> table = new ArrayList<>(rows.subList(0, Math.min(rows.size(), MOST_ROWS)));
    table.add(
        0, List.of("state", count, "mean value", "volatility per " + noun(), "typically lasts"));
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

  private void describeChanges(RunDiff diff) {
    List<LatestState> changed =
        results.stream()
            .filter(one -> one.series().changed())
            .sorted(Comparator.comparingDouble(one -> -one.latest().probability()))
            .toList();
    long added = Collections.frequency(diff.flags().values(), Flag.NEW);
    lines.add(
        "since the previous run: "
            + (changed.isEmpty() ? "no" : changed.size())
            + " series changed state"
            + (added > 0 ? ", " + added + " new" : "")
            + (diff.vanished().isEmpty() ? "" : ", " + diff.vanished().size() + " gone"));
    changed.stream().limit(MOST_CHANGES).map(ClosingSummary::transition).forEach(lines::add);
    if (changed.size() > MOST_CHANGES) {
      lines.add("  and " + (changed.size() - MOST_CHANGES) + " more, in the table of changes");
    }
  }

  private static String transition(LatestState one) {
    IntFunction<String> name =
        state ->
            one.names().hasRegimes() && state < one.model().states().size()
                ? one.names().name(state)
                : "state " + state;
    return "  \"%s\": %s -> %s (%s likely)"
        .formatted(
            one.series().id(),
            name.apply(one.series().previousState()),
            name.apply(one.latest().state()),
            probability(one.latest().probability()));
  }

  private String noun() {
    String first = results.get(0).latest().unit().noun();
    return results.stream().allMatch(one -> one.latest().unit().noun().equals(first))
        ? first
        : "step";
  }

  private static String change(LatestState one, double value) {
    return one.model().encoding().isLogarithmic() && Double.isFinite(value)
        ? number(100 * value, 2) + "%"
        : number(value, 3);
  }

  /** Rounding never makes the unlikely impossible, or the likely certain. */
  private static String probability(double value) {
    long percent = Math.round(100 * value);
    return percent < 1 ? "<1%" : percent > 99 ? ">99%" : percent + "%";
  }

  /** Gives so many significant digits, or nothing for what is not a finite number. */
  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
    return Math.abs(value) < 1e12 && rounded.scale() < 0
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
