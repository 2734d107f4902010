package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import mom.encoding.Values;
import mom.inference.Inference;
import mom.internal.em.Family;
import mom.job.internal.dataset.Series;
import mom.model.Observations;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * A series beside its observations. It is encoded once, and every later stage works on this.
 *
 * @param scored how many observations are neither history nor missing
 * @param warnings about its values
 */
public record EncodedSeries(
    Series series, String model, Observations observations, int scored, List<String> warnings)
    implements Serializable {
  /**
   * Encodes a series for a model.
   *
   * @throws SeriesProblem if it does not suit the encoding, or has nothing to score
   */
  public static EncodedSeries of(Series series, String model, Family family, int conditionOn) {
    int scored = new Columns(series, family.encoding().types()).observations(conditionOn);
    return new EncodedSeries(
        series,
        model,
        family.encode(series.data()),
        scored,
        ValueChecks.warnings(series, family.encoding()));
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

  /** Describes the first observation that scores minus infinity under a model, if there is one. */
  public Optional<String> firstImpossible(RegimeModel under) {
    return Inference.of(under).firstImpossible(observations).stream()
        .mapToObj(t -> describeImpossible(t, under.outcomeAt(observations, t)))
        .findFirst();
  }
}
