package mom.job.internal;

import java.util.Locale;

/** The names that options and files give to constants. */
public final class EnumNames {
  private EnumNames() {}

  /** Returns a name such as {@code equal-width}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
