package mom.encoding;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** How a column is transformed before it is binned or modelled. */
public enum EncodingType {
  /** The logarithm of a value divided by the one before. */
  LOG_RETURN("log-return"),
  /** A value less the one before. */
  DIFFERENCE("difference"),
  /** The logarithm of a value. */
  LOG_LEVEL("log-level"),
  /** The value itself. */
  LEVEL("level"),
  /** Each distinct text is a symbol. */
  CATEGORY("category"),
  /** A column that already holds changes, which are used as they stand. */
  RETURN("return");

  private final String label;

  EncodingType(String label) {
    this.label = label;
  }

  /** Returns the type that options and model files call by this name. */
  public static Optional<EncodingType> named(String label) {
    return Arrays.stream(values()).filter(type -> type.label.equals(label)).findFirst();
  }

  /**
   * Returns the row of the first observation of such columns: 1 if any is a change, otherwise 0.
   */
  public static int firstRow(List<EncodingType> types) {
    return types.stream().anyMatch(EncodingType::isChange) ? 1 : 0;
  }

  /** Whether the previous value is needed, so that the first value gives no observation. */
  public boolean isChange() {
    return this == LOG_RETURN || this == DIFFERENCE;
  }

  /** Whether the observations are changes, computed or given, and so add up over time. */
  public boolean addsUp() {
    return isChange() || this == RETURN;
  }

  /** Whether values must be above 0. */
  public boolean isLogarithmic() {
    return this == LOG_RETURN || this == LOG_LEVEL;
  }

  /**
   * Returns the transformed value, or NaN if a value that it needs is NaN (missing).
   *
   * @throws IllegalArgumentException for a value of 0 or below under a logarithm
   */
  public double transform(double previous, double value) {
    if (isLogarithmic() && (value <= 0 || (isChange() && previous <= 0))) {
      throw new IllegalArgumentException(
          label + " needs values above 0, not " + (value <= 0 ? value : previous));
    }
    return switch (this) {
      case LOG_RETURN -> logRatio(previous, value);
      case DIFFERENCE -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value - previous));
      case LOG_LEVEL -> Math.log(value);
      case LEVEL, RETURN -> value;
      case CATEGORY -> throw new IllegalStateException("categories are not numbers");
    };
  }

  /** Transforms a series. The result of a change is one shorter than the values. */
  public double[] transform(double[] values) {
    int lost = isChange() ? 1 : 0;
    double[] result = new double[Math.max(0, values.length - lost)];
    for (int i = 0; i < result.length; i++) {
      result[i] = transform(values[i], values[i + lost]);
    }
    return result;
  }

  private static double logRatio(double previous, double value) {
    double ratio = value / previous;
    boolean overflows = ratio == 0 || Double.isInfinite(ratio);
    return overflows ? Math.log(value) - Math.log(previous) : Math.log(ratio);
  }

  /** Returns the name used in options and model files, such as {@code log-return}. */
  @Override
  public String toString() {
    return label;
  }
}
