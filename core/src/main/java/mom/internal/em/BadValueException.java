package mom.internal.em;

import java.util.function.IntFunction;
import mom.internal.json.Json;

/** A row holds a number that a family cannot take. */
public final class BadValueException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int row;
  private final double value;
  private final String reason;

  /** The reason goes on from the value, as in "is not a count". */
  public BadValueException(int row, double value, String reason) {
    super(describe(value, "row " + row, reason));
    this.row = row;
    this.value = value;
    this.reason = reason;
  }

  private static String describe(double value, String place, String reason) {
    return "the value " + Json.write(value) + " at " + place + " " + reason;
  }

  /** Returns the message, given how to name a row. */
  public String describe(IntFunction<String> places) {
    return describe(value, places.apply(row), reason);
  }
}
