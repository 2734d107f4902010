package mom.job.internal.input.cell;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The spellings of a missing value: those of {@code --missing-values}, or else the usual ones. */
public final class MissingWords {
  private static final Set<String> USUAL =
      Set.of(
          "null",
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "nan",
          "-nan",
          "none",
          "nil",
          "nd",
          "n/d",
          "n.d.",
          "missing",
          ".",
          "..",
          "...",
          "-",
          "--",
          "---",
          "–",
          "—",
          "?",
          "#n/a",
          "#na",
          "#n/a n/a",
          "#nv",
          "#n/d",
          "#n/b",
          "<na>",
          "<null>",
          "(null)",
          "\\n",
          "nat",
          "$-",
          "$ -");
  private static final int LONGEST_USUAL = 8;

  private final String[] given;
  private final double[] givenNumbers;

  public MissingWords(List<String> words) {
    given = words.stream().map(String::strip).toArray(String[]::new);
    givenNumbers =
        Arrays.stream(given)
            .mapToDouble(word -> new NumberParser().parse(Cell.of(word), '.'))
            .toArray();
  }

  public static boolean isUsual(Cell cell) {
    return cell.length > 0
        && cell.length <= LONGEST_USUAL
        && !Cell.isDigit(cell.chars[cell.length - 1])
        && USUAL.contains(cell.toString().strip().toLowerCase(Locale.ROOT));
  }

  /** The usual spellings do not count here, because NA or "none" may be a category. */
  public boolean isMissingCategory(Cell cell) {
    for (String word : given) {
      if (cell.is(word)) {
        return true;
      }
    }
    return cell.isEmpty();
  }

  public boolean isMissingNumber(Cell cell) {
    return isMissingCategory(cell) || (given.length == 0 && isUsual(cell));
  }

  /**
   * As {@link #isMissingValue}, but never 0. It stands for no price in a halt, while in a covariate
   * it means no event or no change.
   */
  public boolean isMissingCovariate(double number) {
    return number != 0 && isMissingValue(number);
  }

  /** Whether a number was named as missing, so that {@code -999} also covers {@code -999.0}. */
  public boolean isMissingValue(double number) {
    for (double missing : givenNumbers) {
      if (missing == number) {
        return true;
      }
    }
    return false;
  }
}
