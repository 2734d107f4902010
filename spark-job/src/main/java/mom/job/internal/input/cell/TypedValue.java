package mom.job.internal.input.cell;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import mom.job.internal.dataset.TimeKind;

/**
 * A cell of Parquet or of a data frame, used again for the next row. A number or a time needs no
 * parsing, and reads as its export to text would.
 */
public final class TypedValue {
  /** Stands for a cell that has no type. It is never set. */
  public static final TypedValue NONE = new TypedValue();

  private enum Kind {
    MISSING,
    TEXT,
    WHOLE,
    REAL,
    DECIMAL,
    TIME
  }

  private final Cell text = new Cell();
  private Kind kind = Kind.MISSING;
  private ByteBuffer decoded = ByteBuffer.allocate(0);
  private BigDecimal decimal = BigDecimal.ZERO;
  private long whole;
  private double real;
  private int offsetSeconds;

  public void setMissing() {
    kind = Kind.MISSING;
  }

  public void setText(String value) {
    setText(StandardCharsets.UTF_8.encode(value));
  }

  /** Ids come in runs, and decoding each again would cost more than the rest of the row. */
  public void setText(ByteBuffer utf8) {
    if (kind != Kind.TEXT || !utf8.equals(decoded)) {
      byte[] bytes = new byte[utf8.remaining()];
      utf8.get(utf8.position(), bytes);
      decoded = ByteBuffer.wrap(bytes);
      text.set(new String(bytes, StandardCharsets.UTF_8));
    }
    kind = Kind.TEXT;
  }

  public void setWhole(long value) {
    kind = Kind.WHOLE;
    whole = value;
    real = (double) value;
  }

  public void setDouble(double value) {
    kind = Kind.REAL;
    real = value;
  }

  public void setFloat(float value) {
    setDouble(Double.parseDouble(Float.toString(value)));
  }

  public void setDecimal(BigDecimal value) {
    kind = Kind.DECIMAL;
    decimal = value;
    real = Double.parseDouble(value.toString());
  }

  /** Takes microseconds since 1970 in UTC, and how far the local clock is ahead. */
  public void setTime(long micros, int offset) {
    kind = Kind.TIME;
    whole = micros;
    offsetSeconds = offset;
  }

  public boolean isNumber() {
    return kind == Kind.WHOLE || kind == Kind.REAL || kind == Kind.DECIMAL;
  }

  public double number() {
    return real;
  }

  public boolean isTime() {
    return kind == Kind.TIME;
  }

  public long time() {
    return whole;
  }

  public int offsetSeconds() {
    return offsetSeconds;
  }

  public Cell cell() {
    long local = whole + offsetSeconds * 1_000_000L;
    return switch (kind) {
      case MISSING -> text.set("");
      case TEXT -> text;
      case WHOLE -> text.set(Long.toString(whole));
      case REAL -> text.set(NumberParser.text(real));
      case DECIMAL -> text.set(decimal.toPlainString());
      case TIME ->
          text.set(
              local % TimeKind.MICROS_PER_DAY == 0
                  ? TimeKind.DATE.format(local)
                  : TimeKind.INSTANT.format(whole));
    };
  }
}
