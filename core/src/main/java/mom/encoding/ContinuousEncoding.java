package mom.encoding;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Numbers that are transformed, and then modelled as they are, with no bins. A series has its value
 * columns first, and then its {@link #inputs}. Immutable.
 *
 * @param values how each value column is transformed; several make one vector
 * @param covariates the names of the columns that enter the mean, as they stand in the same row
 * @param transitionCovariates those of the columns in which the log odds of a transition are linear
 * @param scaleCovariates those of the columns in which the logarithm of the scale is linear
 * @param seriesScales by series id, what each transformed value column is divided by, so that calm
 *     and volatile series can share a model. Any other series is left as it is
 */
public record ContinuousEncoding(
    List<EncodingType> values,
    List<String> covariates,
    SortedMap<String, List<Double>> seriesScales,
    List<String> transitionCovariates,
    List<String> scaleCovariates)
    implements SeriesEncoding {
  /** The most value columns. */
  public static final int MAX_COLUMNS = 50;

  /** Checks and copies the parts. */
  public ContinuousEncoding {
    if (values.isEmpty() || values.size() > MAX_COLUMNS) {
      throw new IllegalArgumentException(
          "a continuous model takes 1 to " + MAX_COLUMNS + " value columns, not " + values.size());
    } else if (values.contains(EncodingType.CATEGORY)) {
      throw new IllegalArgumentException("a continuous model takes numbers, not categories");
    } else if (values.size() > 1 && !scaleCovariates.isEmpty()) {
      throw new IllegalArgumentException(
          "a covariate of the scale needs a model of one value column");
    }
    SortedMap<String, List<Double>> copy = new TreeMap<>();
    for (Map.Entry<String, List<Double>> own : seriesScales.entrySet()) {
      if (own.getValue().size() != values.size()
          || !own.getValue().stream().allMatch(scale -> scale > 0 && Double.isFinite(scale))) {
        throw new IllegalArgumentException(
            "series " + own.getKey() + " needs one positive scale for each value column");
      }
      copy.put(own.getKey(), List.copyOf(own.getValue()));
    }
    values = List.copyOf(values);
    covariates = List.copyOf(covariates);
    transitionCovariates = transitionCovariates.stream().distinct().toList();
    scaleCovariates = scaleCovariates.stream().distinct().toList();
    seriesScales = Collections.unmodifiableSortedMap(copy);
  }

  /** An encoding whose covariates all enter the mean. */
  public ContinuousEncoding(
      List<EncodingType> values,
      List<String> covariates,
      SortedMap<String, List<Double>> seriesScales) {
    this(values, covariates, seriesScales, List.of(), List.of());
  }

  /** Returns the encoding of these value columns, with no covariates. */
  public static ContinuousEncoding of(EncodingType... values) {
    return new ContinuousEncoding(List.of(values), List.of(), new TreeMap<>());
  }

  /** Returns this encoding with other covariates. */
  public ContinuousEncoding withCovariates(String... names) {
    return new ContinuousEncoding(
        values, List.of(names), seriesScales, transitionCovariates, scaleCovariates);
  }

  /** Returns this encoding with other covariates of the transitions. */
  public ContinuousEncoding withTransitionCovariates(String... names) {
    return new ContinuousEncoding(
        values, covariates, seriesScales, List.of(names), scaleCovariates);
  }

  /** Returns this encoding with other covariates of the scale. */
  public ContinuousEncoding withScaleCovariates(String... names) {
    return new ContinuousEncoding(
        values, covariates, seriesScales, transitionCovariates, List.of(names));
  }

  /** Returns this encoding with other scales of its series. */
  public ContinuousEncoding withSeriesScales(SortedMap<String, List<Double>> scales) {
    return new ContinuousEncoding(
        values, covariates, scales, transitionCovariates, scaleCovariates);
  }

  /** Returns the covariates of the mean, then any others of the transitions and of the scale. */
  @Override
  public List<String> inputs() {
    List<String> inputs = new ArrayList<>(covariates);
    for (List<String> names : List.of(transitionCovariates, scaleCovariates)) {
      names.stream().filter(name -> !inputs.contains(name)).forEach(inputs::add);
    }
    return inputs;
  }

  /** Returns the column of a series that holds each of these covariates. */
  public int[] columnsOf(List<String> names) {
    List<String> inputs = inputs();
    return names.stream().mapToInt(name -> values.size() + inputs.indexOf(name)).toArray();
  }

  @Override
  public List<EncodingType> types() {
    return Stream.concat(values.stream(), inputs().stream().map(name -> EncodingType.LEVEL))
        .toList();
  }

  @Override
  public int valueColumns() {
    return values.size();
  }

  /** Returns what a series' value column is divided by. */
  public double scaleOf(String seriesId, int column) {
    List<Double> own = seriesScales.get(seriesId);
    return own == null ? 1 : own.get(column);
  }

  @Override
  public boolean isOwn(String seriesId) {
    return seriesScales.containsKey(seriesId);
  }
}
