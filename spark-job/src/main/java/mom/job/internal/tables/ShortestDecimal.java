package mom.job.internal.tables;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.stream.LongStream;

/**
 * Prints a double as {@code Double.toString} does from JDK 19 on: in the fewest digits that read
 * back as the same number.
 *
 * <p>A large table is mostly such numbers. Those from about 1e-10 to 1e14 need no more than 128
 * bits of exact arithmetic, and are printed here without garbage. Jackson prints the rest.
 */
final class ShortestDecimal {
  /** The most bytes that printing touches. */
  static final int ROOM = 32;

  private static final long HIDDEN_BIT = 1L << 52;
  private static final int LEAST_BINARY_PLACES = 4;
  private static final int MOST_BINARY_PLACES = 85;
  private static final double LOG10_OF_2 = Math.log10(2);
  private static final long[] POWERS_OF_5 = LongStream.iterate(1, x -> 5 * x).limit(27).toArray();

  private ShortestDecimal() {}

  /** Prints a number at an offset, and returns the offset after it. */
  static int print(double number, byte[] out, int offset) {
    long fraction = Double.doubleToRawLongBits(number) & (HIDDEN_BIT - 1);
    int binaryPlaces = 52 - Math.getExponent(number);
    int at = offset;
    // A power of two is nearer to its lower neighbour than to its upper one.
    if (fraction == 0 || binaryPlaces < LEAST_BINARY_PLACES || binaryPlaces > MOST_BINARY_PLACES) {
      String text = NumberOutput.toString(number, true);
      for (int i = 0; i < text.length(); i++) {
        out[at++] = (byte) text.charAt(i);
      }
      return at;
    }
    if (number < 0) {
      out[at++] = '-';
    }
    // With so many places, neighbouring doubles are 1 to 10 units of the last place apart.
    int places = (int) (binaryPlaces * LOG10_OF_2) + 1;
    return layOut(digits(HIDDEN_BIT | fraction, binaryPlaces, places), places, out, at);
  }

  /** Rounds to a multiple of 10 if one reads back as the number, or else to the nearest unit. */
  private static long digits(long significand, int binaryPlaces, int places) {
    long spacing = POWERS_OF_5[places];
    int shift = binaryPlaces - places;
    long unit = 1L << shift;
    long low = significand * spacing;
    long whole = (Math.multiplyHigh(significand, spacing) << (64 - shift)) | (low >>> shift);
    long rest = low & (unit - 1);
    long lastDigit = whole % 10;
    long aboveTen = lastDigit * unit + rest;
    // The spacing is odd, so no decimal lies just halfway between two doubles.
    if (aboveTen <= spacing / 2) {
      return whole - lastDigit;
    } else if (10 * unit - aboveTen <= spacing / 2) {
      return whole - lastDigit + 10;
    }
    return rest + (whole & 1) > unit / 2 ? whole + 1 : whole;
  }

  private static int layOut(long digits, int places, byte[] out, int at) {
    int end = NumberOutput.outputLong(digits, out, at);
    int exponent = end - at - places - 1;
    boolean plain = exponent >= -3 && exponent < 7;
    int point = at + (plain ? Math.max(0, exponent) : 0) + 1;
    if (plain && exponent < 0) {
      System.arraycopy(out, at, out, point - exponent, end - at);
      for (int i = at; i < point - exponent; i++) {
        out[i] = '0';
      }
      end += 1 - exponent;
    } else {
      System.arraycopy(out, point, out, point + 1, end++ - point);
    }
    out[point] = '.';
    while (end > point + 2 && out[end - 1] == '0') {
      end--;
    }
    if (plain) {
      return end;
    }
    out[end] = 'E';
    return NumberOutput.outputInt(exponent, out, end + 1);
  }
}
