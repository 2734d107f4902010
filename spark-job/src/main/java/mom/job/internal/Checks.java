package mom.job.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Refuses bad options. */
public final class Checks {
  private Checks() {}

  public static void require(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  public static <T> T present(@Nullable T value, String usage) {
    if (value == null) {
      throw new BadInputException(usage + " is needed");
    }
    return value;
  }

  public static void within(@Nullable Number value, long least, long most, String option) {
    require(
        value == null || (value.longValue() >= least && value.longValue() <= most),
        option
            + " must be "
            + (most >= Integer.MAX_VALUE ? "at least " + least : least + " to " + most)
            + ", not "
            + value);
  }

  /** Reads finite numbers with commas between them. */
  public static double[] numbers(String text, String option) {
    return Arrays.stream(text.split(",", -1)).mapToDouble(part -> number(part, option)).toArray();
  }

  public static double number(String text, String option) {
    try {
      double number = new BigDecimal(text.strip()).doubleValue();
      require(Double.isFinite(number), option + ": " + text + " is too large");
      return number;
    } catch (NumberFormatException e) {
      throw new BadInputException(option + ": \"" + text + "\" is not a number", e);
    }
  }
}
