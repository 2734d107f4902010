package mom.job.internal.tables;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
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

  private static final long EIGHT_DIGITS = 100_000_000;
  private static final long ZEROS = 0x3030303030303030L;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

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

  /** Takes 16 or 17 digits. */
  private static int layOut(long digits, int places, byte[] out, int at) {
    long upper = digits / EIGHT_DIGITS;
    int first = (int) (upper / EIGHT_DIGITS);
    int count = first == 0 ? 16 : 17;
    int exponent = count - places - 1;
    boolean plain = exponent >= -3 && exponent < 7;
    int zeros = plain ? Math.max(0, -exponent) : 0;
    int end = at + 1 + zeros + count;
    EIGHT_BYTES.set(out, at, ZEROS);
    out[end - 17] = (byte) ('0' + first);
    EIGHT_BYTES.set(out, end - 16, characters(upper - first * EIGHT_DIGITS));
    EIGHT_BYTES.set(out, end - 8, characters(digits - upper * EIGHT_DIGITS));
    int point = at + (plain ? Math.max(0, exponent) : 0) + 1;
    for (int i = at; i < point; i++) {
      out[i] = out[i + 1];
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

  /**
   * Splits eight digits into halves, quarters and eighths within one long, by dividing all parts at
   * once.
   */
  private static long characters(long number) {
    long thousands = number / 10_000;
    long halves = thousands | ((number - thousands * 10_000) << 32);
    long hundreds = ((halves * 10_486) >>> 20) & 0x0000007F0000007FL;
    long quarters = hundreds | ((halves - hundreds * 100) << 16);
    long tens = ((quarters * 103) >>> 10) & 0x000F000F000F000FL;
    return ZEROS | tens | ((quarters - tens * 10) << 8);
  }
}
