package mom.encoding;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How one column of values becomes numbered symbols. Immutable. */
public sealed interface ColumnEncoding extends Serializable {
  /** Returns what is turned into symbols. */
  EncodingType type();

  /** Returns the symbols' names, in the order of their numbers. */
  List<String> symbols();

  /** Returns the number of symbols. */
  default int size() {
    return symbols().size();
  }

  /**
   * Numbers, transformed and then binned.
   *
   * @param type any but {@link EncodingType#CATEGORY}
   * @param bins for every series that has none of its own
   * @param seriesBins by series id; each has as many bins as {@code bins}
   */
  record Binned(EncodingType type, Bins bins, SortedMap<String, Bins> seriesBins)
      implements ColumnEncoding {
    /** Checks and copies the parts. */
    public Binned {
      if (type == EncodingType.CATEGORY) {
        throw new IllegalArgumentException("categories have no bins");
      }
      for (Map.Entry<String, Bins> own : seriesBins.entrySet()) {
        if (own.getValue().size() != bins.size()) {
          throw new IllegalArgumentException(
              "series %s has %s bins, not %s"
                  .formatted(own.getKey(), own.getValue().size(), bins.size()));
        }
      }
      seriesBins = Collections.unmodifiableSortedMap(new TreeMap<>(seriesBins));
    }

    /** The same bins for every series. */
    public Binned(EncodingType type, Bins bins) {
      this(type, bins, new TreeMap<>());
    }

    /** Returns the bins that a series uses. */
    public Bins binsOf(String seriesId) {
      return seriesBins.getOrDefault(seriesId, bins);
    }

    /** Encodes a series under the shared bins. A NaN value is missing and gives -1. */
    public int[] encode(double[] values) {
      return Arrays.stream(type.transform(values)).mapToInt(bins::binOf).toArray();
    }

    @Override
    public int size() {
      return bins.size();
    }

    @Override
    public List<String> symbols() {
      return IntStream.range(0, bins.size()).mapToObj(Integer::toString).toList();
    }
  }

  /**
   * Categories, each a symbol.
   *
   * @param symbols the categories' exact texts
   */
  record Categorical(List<String> symbols) implements ColumnEncoding {
    /** Copies the list. */
    public Categorical {
      symbols = List.copyOf(symbols);
    }

    @Override
    public EncodingType type() {
      return EncodingType.CATEGORY;
    }
  }
}
