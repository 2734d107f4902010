package mom.job.internal.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that say how to read the input. One that is null or empty is guessed or takes its
 * default. Columns are given by name, or by number from 1. Set the fields before reading begins,
 * and leave them alone from then on.
 */
public final class InputOptions implements Serializable {
  private static final long serialVersionUID = 1;

  /** The mark before a number's fraction. */
  public enum Decimal {
    POINT,
    COMMA;

    public char mark() {
      return this == COMMA ? ',' : '.';
    }
  }

  /** What becomes of a row without a value. */
  public enum Missing {
    SKIP,
    MARGINALIZE,
    FAIL
  }

  /** What becomes of several rows with one time. */
  public enum Duplicates {
    FAIL,
    LAST,
    KEEP
  }

  /** What becomes of a row that cannot be read. */
  public enum BadRows {
    FAIL,
    SKIP
  }

  /** What a value column holds. */
  public enum ValueKind {
    /** To be decided from the column. */
    UNSET,
    NUMBER,
    CATEGORY
  }

  public List<String> inputs = List.of();
  public @Nullable String sheet;
  public @Nullable String id;
  public @Nullable String time;
  public List<String> values = List.of();

  /** One for each value column, or a single one for all. */
  public List<ValueKind> valueKinds = List.of();

  /** Columns of numbers that follow the values. A missing one is NaN, and costs no row. */
  public List<String> covariates = List.of();

  /** Whether to guess the high, low and volume beside a price. Naming one of them implies it. */
  public boolean bars;

  public @Nullable String high;
  public @Nullable String low;
  public @Nullable String volume;
  public @Nullable String poolBy;
  public boolean wide;
  public boolean sequenceRows;
  public @Nullable Boolean header;
  public @Nullable String from;
  public @Nullable String to;
  public @Nullable Decimal decimal;
  public @Nullable String dateFormat;
  public @Nullable String charset;
  public @Nullable String delimiter;
  public @Nullable Missing missing;

  /** Replaces the usual spellings of a missing value. An empty cell always is one. */
  public List<String> missingValues = List.of();

  public Duplicates duplicates = Duplicates.FAIL;
  public BadRows badRows = BadRows.FAIL;

  public boolean namesBars() {
    return high != null || low != null || volume != null;
  }

  /** The kind that was asked for the value column at this position. */
  public ValueKind valueKind(int position) {
    if (valueKinds.size() == 1) {
      return valueKinds.get(0);
    }
    return position < valueKinds.size() ? valueKinds.get(position) : ValueKind.UNSET;
  }

  /** Whether a row is left out for a missing value of this kind. */
  public boolean skipsMissing(boolean category) {
    return missing == null ? !category : missing == Missing.SKIP;
  }
}
