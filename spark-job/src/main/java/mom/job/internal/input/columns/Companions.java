package mom.job.internal.input.columns;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The columns that accompany a column of prices, with -1 for each that is absent.
 *
 * @param rawClose the close in the unit of the high and low, if the price is adjusted and they are
 *     not
 * @param returns a column of returns to check the price against, named {@code returnsName}
 */
public record Companions(
    int high, int low, int volume, int rawClose, int returns, String returnsName)
    implements Serializable {
  static final Companions NONE = new Companions(-1, -1, -1, -1, -1, "");

  public boolean hasBars() {
    return high >= 0 || low >= 0 || volume >= 0;
  }

  IntStream all() {
    return IntStream.of(high, low, volume, rawClose, returns);
  }
}
