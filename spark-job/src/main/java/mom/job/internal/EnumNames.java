package mom.job.internal;

import java.util.Arrays;
import java.util.Locale;

/** The names that options and files give to constants. */
public final class EnumNames {
  private EnumNames() {}

  /** Returns a name such as {@code equal-width}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns the constant of a name, in any case.
   *
   * @param option names it in the error
   */
  public static <T extends Enum<T>> T parse(String option, String name, T[] constants) {
    return Arrays.stream(constants)
        .filter(constant -> of(constant).equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    option + ": \"" + name + "\" is not one of " + Arrays.toString(constants)));
  }
}
