package mom.encoding;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/**
 * The high, low and volume beside each row of a series of prices, with NaN where there is none. The
 * high and low are adjusted like the close. Arrays are not copied, and must not be changed.
 */
public record Bars(double[] high, double[] low, double[] volume) implements Serializable {
  /** Checks the lengths. */
  public Bars {
    if (high.length != low.length || high.length != volume.length) {
      throw new IllegalArgumentException("high, low and volume must be equally long");
    }
  }

  /** Returns the number of rows. */
  public int length() {
    return high.length;
  }

  /** Returns the rows from {@code from} up to but excluding {@code to}. */
  public Bars slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length());
    return new Bars(
        Arrays.copyOfRange(high, from, to),
        Arrays.copyOfRange(low, from, to),
        Arrays.copyOfRange(volume, from, to));
  }
}
