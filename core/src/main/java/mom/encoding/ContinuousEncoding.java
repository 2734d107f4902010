package mom.encoding;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Numbers that are transformed, and then modelled as they are, with no bins. A series has its value
 * columns first, and then its covariates. Immutable.
 *
 * @param values how each value column is transformed; several make one vector
 * @param covariates the names of the columns that enter the mean, as they stand in the same row
 * @param seriesScales by series id, what each transformed value column is divided by, so that calm
 *     and volatile series can share a model. Any other series is left as it is
 */
public record ContinuousEncoding(
    List<EncodingType> values,
    List<String> covariates,
    SortedMap<String, List<Double>> seriesScales)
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
    seriesScales = Collections.unmodifiableSortedMap(copy);
  }

  /** Returns the encoding of these value columns, with no covariates. */
  public static ContinuousEncoding of(EncodingType... values) {
    return new ContinuousEncoding(List.of(values), List.of(), new TreeMap<>());
  }

  /** Returns this encoding with other covariates. */
  public ContinuousEncoding withCovariates(String... names) {
    return new ContinuousEncoding(values, List.of(names), seriesScales);
  }

  @Override
  public List<EncodingType> types() {
    return Stream.concat(values.stream(), covariates.stream().map(name -> EncodingType.LEVEL))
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
