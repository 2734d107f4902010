package mom.model;

import java.util.Locale;
import java.util.Set;

/** What the volatility model takes from the last few rows, besides its hidden level. */
public enum ScaleTerm {
  /** The signs of the changes: volatility rises after a fall. */
  LEVERAGE,
  /** The size of the latest changes against the usual one. */
  RECENT,
  /** The high and the low, as a better measure of that size and a second view of the level. */
  RANGE,
  /** The latest volume against the usual one. */
  VOLUME;

  /** Whether any of some terms takes more of a bar than its close. */
  public static boolean needBars(Set<ScaleTerm> terms) {
    return terms.contains(RANGE) || terms.contains(VOLUME);
  }

  /** Returns the name used in options and model files. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
