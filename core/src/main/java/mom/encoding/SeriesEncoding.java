package mom.encoding;

import java.io.Serializable;
import java.util.List;

/**
 * How the rows of a series become a model's observations. Each observation family has its own.
 * Immutable.
 */
public sealed interface SeriesEncoding extends Serializable permits Encoding, ContinuousEncoding {
  /** Returns how each column is transformed. */
  List<EncodingType> types();

  /** Returns how many of the columns are modelled. Any others are covariates. */
  default int valueColumns() {
    return types().size();
  }

  /** Returns how each of the modelled columns is transformed. */
  default List<EncodingType> valueTypes() {
    return types().subList(0, valueColumns());
  }

  /** Returns the names of the covariates, in the order of their columns. */
  default List<String> inputs() {
    return List.of();
  }

  /** Whether a series has bins or a scale of its own. */
  boolean isOwn(String seriesId);

  /** Returns the row of the first observation: 1 if a column needs the row before, otherwise 0. */
  default int firstRow() {
    return EncodingType.firstRow(types());
  }

  /**
   * Checks that a series has the columns that this encoding takes.
   *
   * @throws IllegalArgumentException if their number or kind differs
   */
  default void check(SeriesData series) {
    List<Boolean> wanted = types().stream().map(EncodingType.CATEGORY::equals).toList();
    if (!wanted.equals(
        series.columns().stream().map(Values.Categories.class::isInstance).toList())) {
      throw new IllegalArgumentException(
          "the columns of series \"" + series.id() + "\" do not suit the encoding " + types());
    }
  }
}
