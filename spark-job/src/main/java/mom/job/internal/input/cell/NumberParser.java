package mom.job.internal.input.cell;

import java.math.BigDecimal;
import java.util.Set;

/**
 * Reads numbers as people write them: with currency signs, grouped thousands, accountants'
 * brackets, a percent sign or a K, M or B. Not thread-safe.
 */
public final class NumberParser {
  private static final int LONGEST = 400;
  private static final long LARGEST_EXACT = 1L << 53;
  private static final long MOST_BEFORE_A_DIGIT = 100_000_000_000_000_000L;
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final Set<String> CURRENCIES =
      Set.of(
          "USD", "EUR", "GBP", "JPY", "CHF", "CAD", "AUD", "NZD", "CNY", "HKD", "SGD", "INR", "KRW",
          "BRL", "MXN", "SEK", "NOK", "DKK", "PLN", "CZK", "HUF", "RUB", "TRY", "ZAR", "USDT", "kr",
          "zł", "Kč", "Ft", "Rs", "元", "円", "원");

  private final char[] digits = new char[LONGEST];
  private int count;
  private int exponent;
  private int start;
  private int end;
  private boolean negative;

  /** Whether the last number had a point or a comma, in either role. */
  boolean hasPointOrComma;

  /** Whether it ended in K, M, B or T. */
  private boolean scaled;

  /** Whether it began with a zero that a number does not need, as codes do. */
  boolean zeroPadded;

  /** Whether it had more than three digits in a row before any fraction. */
  boolean ungrouped;

  /** The cell's number under this decimal mark, or NaN if it is none or is not finite. */
  public double parse(Cell cell, char decimalMark) {
    return matches(cell, decimalMark) ? value() : Double.NaN;
  }

  /** Writes a typed number. A whole one gets no point: pandas turns codes into doubles. */
  public static String text(double number) {
    String text = Double.isNaN(number) ? "" : Double.toString(number + 0.0);
    return text.contains("E")
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** Whether the cell is a number under either mark. */
  public boolean isNumber(Cell cell) {
    return matches(cell, '.') || matches(cell, ',');
  }

  /** As {@link #isNumber}, for the few cells of a header. */
  public static boolean isNumberText(String text) {
    return new NumberParser().isNumber(Cell.of(text));
  }

  boolean matches(Cell cell, char decimalMark) {
    if (cell.length == 0 || cell.length > LONGEST) {
      return false;
    }
    start = 0;
    end = cell.length;
    exponent = 0;
    negative = false;
    scaled = false;
    char[] text = cell.chars;
    boolean bare = Cell.isDigit(text[0]) && Cell.isDigit(text[end - 1]);
    if ((bare || strip(text)) && readDigits(text, decimalMark)) {
      return true;
    }
    Cell narrow = cell.narrowed();
    return narrow != null && matches(narrow, decimalMark);
  }

  double value() {
    long whole = 0;
    int used = 0;
    for (; used < count && whole < MOST_BEFORE_A_DIGIT; used++) {
      whole = whole * 10 + (digits[used] - '0');
    }
    double size = used == count && Math.abs(exponent) < POWERS.length ? scaled(whole) : Double.NaN;
    if (Double.isNaN(size)) {
      size =
          Double.parseDouble(
              new StringBuilder(count + 8)
                  .append(digits, 0, count)
                  .append('e')
                  .append(exponent)
                  .toString());
    }
    return Double.isInfinite(size) ? Double.NaN : negative ? 0.0 - size : size;
  }

  /** Applies the exponent with correct rounding, or returns NaN where only the JDK can. */
  private double scaled(long whole) {
    double power = POWERS[Math.abs(exponent)];
    double rounded = (double) whole;
    if (whole <= LARGEST_EXACT) {
      // Both operands are exact, so the one operation rounds correctly.
      return exponent < 0 ? rounded / power : rounded * power;
    } else if (exponent > 0) {
      return Double.NaN;
    }
    // The remainder of the division is exact. It settles the last bit, unless that is nearly a tie.
    double quotient = rounded / power;
    double rest = (Math.fma(-quotient, power, rounded) + (double) (whole - (long) rounded)) / power;
    double result = quotient + rest * (1 - 1e-9);
    return result == quotient + rest * (1 + 1e-9) ? result : Double.NaN;
  }

  /** Narrows the text to its digits, taking note of what stood around them. */
  private boolean strip(char[] text) {
    int signs = 0;
    int open = 0;
    while (start < end && !Cell.isDigit(text[start]) && text[start] != '.' && text[start] != ',') {
      char c = text[start];
      if (isMinus(c) || c == '+' || c == '(') {
        negative = c != '+';
        signs++;
        open += c == '(' ? 1 : 0;
      } else if (Character.isLetter(c)) {
        int from = start;
        while (start + 1 < end && Character.isLetter(text[start + 1])) {
          start++;
        }
        boolean beforeSign = start - from < 2 && start + 1 < end && isCurrency(text[start + 1]);
        if (!beforeSign && !CURRENCIES.contains(new String(text, from, start + 1 - from))) {
          return false;
        }
        start += start + 1 < end && text[start + 1] == '.' ? 1 : 0;
      } else if (!isCurrency(c) && !Cell.isPadding(c)) {
        return false;
      }
      start++;
    }
    for (; start < end && !Cell.isDigit(text[end - 1]) && text[end - 1] != '.'; end--) {
      char c = text[end - 1];
      if (c == ')') {
        open--;
      } else if (isMinus(c)) {
        negative = true;
        signs++;
      } else if (Character.isLetter(c)) {
        int to = end;
        while (end - 1 > start && Character.isLetter(text[end - 2])) {
          end--;
        }
        if (!takeSuffix(new String(text, end - 1, to - end + 1))) {
          return false;
        }
      } else if (c != '%' && !isCurrency(c) && !Cell.isPadding(c)) {
        return false;
      }
    }
    return signs <= 1 && open == 0;
  }

  private boolean takeSuffix(String word) {
    int scale = word.length() == 1 ? "KMBT".indexOf(word.equals("k") ? "K" : word) : -1;
    if (scale < 0 || scaled) {
      return CURRENCIES.contains(word);
    }
    scaled = true;
    exponent = 3 * (scale + 1);
    return true;
  }

  private boolean readDigits(char[] text, char decimalMark) {
    count = 0;
    int at = start;
    int run = 0;
    char grouping = 0;
    for (; at < end; at++) {
      char c = text[at];
      if (Cell.isDigit(c)) {
        digits[count++] = c;
        run++;
      } else if (c != decimalMark && isGrouping(c)) {
        // Indian numbers have groups of two digits before the last, as in 1,23,456.
        boolean fits =
            grouping == 0
                ? run >= 1 && run <= 3 && digits[0] != '0'
                : c == grouping && (run == 3 || (run == 2 && c == ','));
        if (!fits) {
          return false;
        }
        grouping = c;
        run = 0;
      } else {
        break;
      }
    }
    if (grouping != 0 && run != 3) {
      return false;
    }
    ungrouped = run > 3;
    zeroPadded = count > 1 && digits[0] == '0';
    boolean fractional = at < end && text[at] == decimalMark;
    hasPointOrComma = fractional || grouping == '.' || grouping == ',';
    if (fractional) {
      for (at++; at < end && Cell.isDigit(text[at]); at++) {
        digits[count++] = text[at];
        exponent--;
      }
    }
    return count > 0 && (at == end || (grouping == 0 && readExponent(text, at)));
  }

  private boolean readExponent(char[] text, int from) {
    int at = from + 1;
    if ((text[from] != 'e' && text[from] != 'E') || at == end) {
      return false;
    }
    boolean down = isMinus(text[at]);
    at += down || text[at] == '+' ? 1 : 0;
    if (at == end || end - at > 4) {
      return false;
    }
    int power = 0;
    for (; at < end; at++) {
      if (!Cell.isDigit(text[at])) {
        return false;
      }
      power = power * 10 + (text[at] - '0');
    }
    exponent += down ? -power : power;
    return true;
  }

  private static boolean isGrouping(char c) {
    return c == '.' || c == ',' || c == '\'' || c == '’' || Character.isSpaceChar(c);
  }

  private static boolean isMinus(char c) {
    return c == '-' || c == '−' || c == '–';
  }

  private static boolean isCurrency(char c) {
    return Character.getType(c) == Character.CURRENCY_SYMBOL;
  }
}
