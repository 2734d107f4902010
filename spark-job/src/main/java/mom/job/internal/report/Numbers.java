package mom.job.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as the terminal prints them. */
final class Numbers {
  private Numbers() {}

  /** Rounding never makes the unlikely impossible, or the likely certain. */
  static String probability(double value) {
    long percent = Math.round(100 * value);
    return percent < 1 ? "<1%" : percent > 99 ? ">99%" : percent + "%";
  }

  /** Gives so many significant digits, or nothing for what is not a finite number. */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
    return Math.abs(value) < 1e12 && rounded.scale() < 0
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
