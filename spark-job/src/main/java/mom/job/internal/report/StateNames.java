package mom.job.internal.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mom.diagnostics.StateSummary;
import mom.encoding.EncodingType;
import mom.job.internal.EnumNames;
import mom.model.RegimeModel;

/** Names a model's states in plain words, by comparing them. docs/output.md gives the rules. */
public final class StateNames implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double SPREAD_RATIO = 1.2;
  private static final double DRIFT_PER_VOLATILITY = 0.05;

  /** With states sorted by spread, those in this first share of the time are calm. */
  private static final double CALMEST_SHARE = 1 / 3.0;

  /** Those in this last share of the time are volatile. */
  private static final double MOST_VOLATILE_SHARE = 1 / 4.0;

  private final EncodingType encoding;
  private final boolean ordered;
  private final boolean ofCounts;
  private final double[] durations;
  private final List<StateSummary> states;

  /** The states that have numbers to compare, from the calmest to the most volatile. */
  private final List<Integer> bySpread;

  private final Spread[] spreads;
  private final boolean hasRegimes;

  /**
   * Keeps no reference to the model, which for a pool may be too large to travel with the names.
   */
  public StateNames(ModelReport report) {
    RegimeModel model = report.model();
    encoding = report.encoding();
    ordered = model.hasOrderedStates();
    ofCounts = model.isOfCounts();
    durations = new double[report.states().size()];
    Arrays.setAll(
        durations,
        x ->
            ordered
                ? Band.of(model, x).duration(model)
                : report.states().get(x).expectedDuration());
    states = report.states();
    // Only a fit is sure to have seen enough rows to tell states apart; apply may be given a few.
    hasRegimes =
        states.stream().filter(state -> report.restarts().isEmpty() || !state.redundant()).count()
            > 1;
    bySpread =
        IntStream.range(0, states.size())
            .filter(x -> areOrdered() || (!areOfCounts() && Double.isFinite(spread(x))))
            .boxed()
            .sorted(Comparator.comparingDouble(x -> areOrdered() ? x : spread(x)))
            .toList();
    spreads = new Spread[states.size()];
    Arrays.fill(spreads, Spread.SIMILAR);
    double calmer = 0;
    for (int x : bySpread) {
      spreads[x] =
          areOrdered()
              ? Spread.ofLevel(x, states.size())
              : classify(x, calmer + states.get(x).share() / 2);
      calmer += states.get(x).share();
    }
  }

  /** {@code position} is the share of the time in calmer states, and half of the state's own. */
  private Spread classify(int state, double position) {
    int calmest = bySpread.get(0);
    int mostVolatile = bySpread.get(bySpread.size() - 1);
    boolean aboveCalmest = isClearlyAbove(state, calmest);
    boolean belowMostVolatile = isClearlyAbove(mostVolatile, state);
    if (!hasRegimes || (!aboveCalmest && !belowMostVolatile)) {
      return Spread.SIMILAR;
    } else if (!aboveCalmest || (belowMostVolatile && position < CALMEST_SHARE)) {
      return Spread.CALM;
    }
    return !belowMostVolatile || position > 1 - MOST_VOLATILE_SHARE
        ? Spread.VOLATILE
        : Spread.MODERATE;
  }

  private boolean isClearlyAbove(int state, int other) {
    return areOrdered() ? state > other : spread(state) > SPREAD_RATIO * spread(other);
  }

  private double spread(int state) {
    return states.get(state).robustSpread();
  }

  /** Whether the model itself orders its states by volatility, and gives them all one mean. */
  boolean areOrdered() {
    return ordered;
  }

  /** Whether the model has two states that the data tell apart. */
  public boolean hasRegimes() {
    return hasRegimes;
  }

  /** Whether the model observes changes, such as returns, and not levels or categories. */
  public boolean areOfChanges() {
    return encoding.addsUp();
  }

  /** The spread of counts only follows their mean, so their states are named by that alone. */
  boolean areOfCounts() {
    return ofCounts;
  }

  public boolean isVolatile(int state) {
    return spreads[state] == Spread.VOLATILE;
  }

  public boolean hasVolatile() {
    return Arrays.asList(spreads).contains(Spread.VOLATILE);
  }

  /** A state's whole name in lower case, such as "calm, rising". */
  public String name(int state) {
    String kind = kind(state);
    if (spreads[state] == Spread.SIMILAR) {
      return kind;
    } else if (hasLevels()) {
      return kind + ", " + spreadWord(state);
    }
    return (isExtreme(state) ? "very " : "")
        + kind
        + driftWord(state).map(word -> ", " + word).orElse("");
  }

  /** Names a series' regime: by its band, or else by a name that no other state has. */
  String regime(int state) {
    if (!hasRegimes || state >= states.size()) {
      return "state " + state;
    } else if (areOrdered()) {
      return kind(state);
    }
    String name = name(state);
    return IntStream.range(0, states.size()).anyMatch(x -> x != state && name(x).equals(name))
        ? "state " + state + ", " + name
        : name;
  }

  /** The typical length of a spell in a state's band. */
  double duration(int state) {
    return durations[state];
  }

  List<StateSummary> states() {
    return states;
  }

  EncodingType encoding() {
    return encoding;
  }

  /** The main part of a name, such as "calm", by which states of different models are grouped. */
  public String kind(int state) {
    if (!hasRegimes) {
      return "no regimes";
    } else if (hasLevels() && Double.isFinite(level(state))) {
      double position =
          (level(state) - levels().getMin()) / (levels().getMax() - levels().getMin());
      return position < 1 / 3.0 ? "low" : position > 2 / 3.0 ? "high" : "middle";
    } else if (spreads[state] != Spread.SIMILAR) {
      return spreadWord(state);
    }
    return areOfChanges() && bySpread.contains(state)
        ? driftWord(state).orElse("sideways")
        : "state " + state;
  }

  private Optional<String> driftWord(int state) {
    StateSummary summary = states.get(state);
    boolean drifts = Math.abs(summary.mean()) > DRIFT_PER_VOLATILITY * summary.volatility();
    return drifts && areOfChanges() && !areOrdered()
        ? Optional.of(summary.mean() > 0 ? "rising" : "falling")
        : Optional.empty();
  }

  private String spreadWord(int state) {
    return EnumNames.of(spreads[state]);
  }

  /** Whether a state at either end goes clearly beyond a neighbour that has the same word. */
  private boolean isExtreme(int state) {
    int place = bySpread.indexOf(state);
    if (bySpread.size() < 3 || (place > 0 && place < bySpread.size() - 1)) {
      return false;
    }
    int neighbour = bySpread.get(place == 0 ? 1 : place - 1);
    return spreads[neighbour] == spreads[state]
        && (isClearlyAbove(state, neighbour) || isClearlyAbove(neighbour, state));
  }

  /** Whether the states' mean levels lie further apart than the values do within a state. */
  private boolean hasLevels() {
    double within =
        states.stream()
            .mapToDouble(state -> state.share() * state.levelDeviation())
            .filter(Double::isFinite)
            .sum();
    return !areOfChanges()
        && !areOrdered()
        && levels().getMax() - levels().getMin() > (areOfCounts() ? 0 : within);
  }

  private double level(int state) {
    return states.get(state).levelMean();
  }

  private DoubleSummaryStatistics levels() {
    return IntStream.range(0, states.size())
        .mapToDouble(this::level)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** The states from low to high, or from calm to volatile; none if they have no such order. */
  List<Integer> order() {
    if (hasLevels()) {
      return IntStream.range(0, states.size())
          .boxed()
          .sorted(Comparator.comparingDouble(this::level))
          .toList();
    }
    return hasVolatile() ? bySpread : List.of();
  }
}
