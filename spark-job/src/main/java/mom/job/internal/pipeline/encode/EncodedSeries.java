package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import mom.encoding.SeriesEncoding;
import mom.encoding.Values;
import mom.inference.Inference;
import mom.internal.em.BadValueException;
import mom.internal.em.Family;
import mom.internal.family.Families;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.input.LabelsFile;
import mom.model.Observations;
import mom.model.RegimeModel;
import mom.training.ImpossibleStates;
import org.jspecify.annotations.Nullable;

/**
 * A series beside its observations.
 *
 * @param scored how many observations are neither history nor missing
 */
public record EncodedSeries(Series series, Observations observations, int scored)
    implements Serializable {
  /**
   * Encodes a series for a model.
   *
   * @throws SeriesProblem if it does not suit the encoding, or has nothing to score
   */
  public static EncodedSeries of(Series series, Family family, int conditionOn) {
    int scored = new Columns(series, family.encoding().types()).observations(conditionOn);
    try {
      return new EncodedSeries(series, family.encode(series.data()), scored);
    } catch (BadValueException e) {
      throw new SeriesProblem(
          e.describe(series::describeRow) + "; correct it, or list it in --missing-values");
    }
  }

  /** Encodes a series under a fitted model. */
  public static EncodedSeries under(RegimeModel model, Series series) {
    return of(series, Families.of(model), model.conditionOn());
  }

  /** Warns each series of a pool about its values, and returns the number of positions of each. */
  public static List<Integer> check(
      Pool<EncodedSeries> pool, SeriesEncoding encoding, int conditionOn) {
    record Findings(int length, double scale, List<String> warnings) implements Serializable {}
    boolean pooled = pool.live().size() > 1;
    List<Findings> found =
        pool.visit(
            "encoding",
            one -> {
              List<String> warnings = new ArrayList<>(ValueChecks.warnings(one.series, encoding));
              warnings.addAll(
                  EncodingWarnings.withoutCovariates(one.series, encoding, conditionOn));
              return new Findings(
                  one.observations.length(),
                  pooled ? EncodingWarnings.scale(one.series, encoding) : Double.NaN,
                  List.copyOf(warnings));
            });
    Iterator<Findings> each = found.iterator();
    pool.live().forEach(status -> each.next().warnings().forEach(status::warn));
    EncodingWarnings.warnOfUnlikeScales(
        pool.live(), found.stream().mapToDouble(Findings::scale).toArray(), encoding);
    return found.stream().map(Findings::length).toList();
  }

  /**
   * Returns this series with the states of some periods held fixed.
   *
   * @throws SeriesProblem if one is not among so many states
   */
  public EncodedSeries withKnownStates(LabelsFile periods, int states) {
    int[] known = statesIn(periods, -1);
    for (int t = 0; t < known.length; t++) {
      if (known[t] >= states) {
        throw new SeriesProblem(
            "the known state %d at %s does not exist, since its model's states are 0 to %d"
                .formatted(known[t], series.describeRow(rowOf(t)), states - 1));
      }
    }
    return new EncodedSeries(series, observations.withKnownStates(known), scored);
  }

  /** Returns the state that some periods give each position, or {@code outside}. */
  public int[] statesIn(LabelsFile periods, int outside) {
    return Arrays.copyOfRange(periods.states(series, outside), rowOf(0), series.length());
  }

  public boolean hasKnownStates() {
    return IntStream.range(0, observations.length()).anyMatch(t -> observations.knownState(t) >= 0);
  }

  public String id() {
    return series.id();
  }

  /** Returns the row of the series that a position of its observations stands for. */
  public int rowOf(int position) {
    return position + series.length() - observations.length();
  }

  /** Names the row of an observation that scores minus infinity, and says why it does. */
  public String describeImpossible(int position, @Nullable String outcome) {
    int row = rowOf(position);
    if (!observations.isUnknown(position)) {
      return "the %s at %s is impossible under the model"
          .formatted(
              outcome == null ? "value" : "symbol \"" + outcome + "\"", series.describeRow(row));
    }
    StringJoiner categories = new StringJoiner("|");
    for (Values column : series.columns()) {
      if (column instanceof Values.Categories values && values.codes()[row] >= 0) {
        categories.add(values.labels().get(values.codes()[row]));
      }
    }
    return "the model has never seen the category \"%s\" at %s"
        .formatted(categories, series.describeRow(row));
  }

  /** Describes the first known state that a model rules out, if there is one. */
  public Optional<String> firstImpossibleState(RegimeModel under) {
    return ImpossibleStates.first(under, observations).stream()
        .filter(t -> observations.knownState(t) >= 0)
        .mapToObj(
            t ->
                "the known state %d at %s is impossible under the model, given the states before it%s"
                    .formatted(
                        observations.knownState(t),
                        series.describeRow(rowOf(t)),
                        under.hasOrderedStates()
                            ? ", since a level moves by at most one a row"
                            : ""))
        .findFirst();
  }

  /** Describes the first observation that scores minus infinity under a model, if there is one. */
  public Optional<String> firstImpossible(RegimeModel under) {
    return Inference.of(under).firstImpossible(observations).stream()
        .mapToObj(t -> describeImpossible(t, under.outcomeAt(observations, t)))
        .findFirst();
  }
}
