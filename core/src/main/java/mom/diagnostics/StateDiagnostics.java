package mom.diagnostics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import mom.encoding.SeriesData;
import mom.inference.Inference;
import mom.inference.Smoother;
import mom.model.Observations;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * What a model's states mean on some series, from one pass of forward-backward. Series can be
 * examined apart and then {@linkplain #add added}. Not thread-safe.
 *
 * <p>An <em>order</em> lists the model's states by their new numbers, as {@link
 * RegimeModel#renumbered} takes it.
 */
public final class StateDiagnostics implements Serializable {
  private static final long serialVersionUID = 1;

  /** A state is unused if both its share of the rows and its expected visits are below these. */
  private static final double LEAST_SHARE = 1e-3;

  private static final double LEAST_VISITS = 2;

  private final double[] staying;
  private final boolean ordered;

  /** By state: its own volatility if it is a level of volatility, and otherwise NaN. */
  private final double[] ofLevels;

  private final Occupancy occupancy;
  private final Separability separability;
  private final StateAlignment alignment;

  private StateDiagnostics(RegimeModel model, Inference inference) {
    ofLevels =
        IntStream.range(0, model.states())
            .mapToDouble(x -> inference.volatilityOfLevel(x).orElse(Double.NaN))
            .toArray();
    staying = IntStream.range(0, model.states()).mapToDouble(x -> model.p(x, x)).toArray();
    ordered = model.hasOrderedStates();
    occupancy = new Occupancy(model.states());
    separability = new Separability(model.states());
    alignment = new StateAlignment(model.states());
  }

  /** Examines a series. */
  public static StateDiagnostics of(RegimeModel model, SeriesData series) {
    return of(model, series, model.encode(series), null);
  }

  /**
   * Examines a series that is already encoded, and compares the states with an earlier model's.
   *
   * @param earlier null if there is none. One that cannot encode the series is passed over
   */
  public static StateDiagnostics of(
      RegimeModel model,
      SeriesData series,
      Observations observations,
      @Nullable RegimeModel earlier) {
    Inference inference = Inference.of(model);
    StateDiagnostics found = new StateDiagnostics(model, inference);
    Separability.Meter meter = found.separability.new Meter(model);
    Occupancy.Measures column = Occupancy.Measures.of(series, model.encoding());
    Iterator<Smoother.Position> earlierPositions = smoothedOrNone(earlier, series);
    int earlierRow = earlier == null ? 0 : earlier.encoding().firstRow() + earlier.conditionOn();
    int firstRow = model.encoding().firstRow();
    for (Smoother.Position position : inference.smooth(observations)) {
      int row = firstRow + position.index();
      found.occupancy.add(position, column, row);
      if (!found.ordered) {
        meter.add(position.filtered());
      }
      for (; earlierRow <= row && earlierPositions.hasNext(); earlierRow++) {
        double[] probabilities = earlierPositions.next().smoothed();
        if (earlierRow == row) {
          found.alignment.add(probabilities, position.smoothed());
        }
      }
    }
    meter.finish();
    return found;
  }

  private static Iterator<Smoother.Position> smoothedOrNone(
      @Nullable RegimeModel model, SeriesData series) {
    try {
      return model == null
          ? Collections.emptyIterator()
          : Inference.of(model).smooth(model.encode(series)).iterator();
    } catch (IllegalArgumentException unsuited) {
      return Collections.emptyIterator();
    }
  }

  /** Adds what was found on other series under the same model, and returns this. */
  public StateDiagnostics add(StateDiagnostics other) {
    occupancy.add(other.occupancy);
    separability.add(other.separability);
    alignment.add(other.alignment);
    return this;
  }

  /** Returns the filter's log-likelihood of the series. */
  public double logLikelihood() {
    return occupancy.logLikelihood();
  }

  /** Returns the order that leaves every number as it is. */
  public int[] unchangedOrder() {
    return IntStream.range(0, staying.length).toArray();
  }

  /**
   * Returns the commands' order: from the calmest state to the most volatile, or for categories
   * from the largest share down. A model that {@linkplain RegimeModel#hasOrderedStates has its own
   * order} keeps it.
   */
  public int[] canonicalOrder() {
    return ordered ? unchangedOrder() : occupancy.canonicalOrder();
  }

  /**
   * Returns the order in which the states stand for the earlier model's, or else the canonical one.
   */
  public int[] alignedOrder() {
    return alignment.rows() > 0 && !ordered ? alignment.order(staying.length) : canonicalOrder();
  }

  /**
   * Returns the share of rows whose likeliest state has the number that it had under the earlier
   * model, if there was one.
   */
  public OptionalDouble agreement(int[] order) {
    return alignment.rows() > 0
        ? OptionalDouble.of(alignment.agreement(order))
        : OptionalDouble.empty();
  }

  /** Describes each state, by its new number. */
  public List<StateSummary> summaries(int[] order) {
    List<StateSummary> summaries = new ArrayList<>();
    for (int number = 0; number < order.length; number++) {
      int x = order[number];
      summaries.add(
          new StateSummary(
              occupancy.share(x),
              1 / Math.max(0, 1 - staying[x]),
              occupancy.changes(x).mean(),
              ordered ? ofLevels[x] : occupancy.changes(x).spread(),
              ordered ? ofLevels[x] : occupancy.robustSpread(x),
              occupancy.levels(x).mean(),
              occupancy.levels(x).spread(),
              isUnused(x) || firstAlike(order, number).isPresent()));
    }
    return summaries;
  }

  private boolean isUnused(int state) {
    return !ordered
        && occupancy.share(state) < LEAST_SHARE
        && occupancy.visits(state) < LEAST_VISITS;
  }

  /** Returns the lowest new number of a used state that cannot be told from this one. */
  private OptionalInt firstAlike(int[] order, int number) {
    // What BIC charges for two parameters, which is the least that a further state adds to p.
    double leastGain = Math.log(occupancy.rows());
    return IntStream.range(0, ordered ? 0 : number)
        .filter(
            other ->
                !isUnused(order[other])
                    && separability.between(order[other], order[number]) < leastGain)
        .findFirst();
  }

  /** Names, by their new numbers, the states that are unused or indistinguishable from another. */
  public List<String> warnings(int[] order) {
    List<String> unused = new ArrayList<>();
    List<String> alike = new ArrayList<>();
    for (int x = 0; x < order.length; x++) {
      int number = x;
      if (isUnused(order[x])) {
        unused.add(Integer.toString(number));
      } else {
        firstAlike(order, number).ifPresent(other -> alike.add(other + " and " + number));
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!unused.isEmpty()) {
      warnings.add(
          (unused.size() == 1 ? "state %s is unused" : "states %s are unused")
              .formatted(String.join(", ", unused)));
    }
    if (!alike.isEmpty()) {
      warnings.add("states " + String.join(", ", alike) + " are indistinguishable on this data");
    }
    return warnings;
  }
}
