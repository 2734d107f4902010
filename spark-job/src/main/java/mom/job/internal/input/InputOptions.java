package mom.job.internal.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that say how to read the input. An option that is null or empty is guessed or takes
 * its default.
 *
 * @param id a column's name or 1-based number, as are {@code time}, {@code values}, {@code poolBy}
 * @param covariates columns of numbers that a series gets after its value columns; a missing one is
 *     NaN and costs no row
 * @param sequenceRows each row is a whole sequence ({@code --sequence-rows})
 * @param header whether the table names its columns ({@code --header}, {@code --no-header})
 * @param missingValues replaces the usual spellings of a missing value; an empty cell always is one
 * @param valueKinds one for each value column, or a single one for all
 */
public record InputOptions(
    List<String> inputs,
    @Nullable String id,
    @Nullable String time,
    List<String> values,
    List<String> covariates,
    @Nullable String poolBy,
    boolean wide,
    boolean sequenceRows,
    @Nullable Boolean header,
    @Nullable String from,
    @Nullable String to,
    @Nullable Decimal decimal,
    @Nullable String dateFormat,
    @Nullable String charset,
    @Nullable String delimiter,
    @Nullable Missing missing,
    List<String> missingValues,
    Duplicates duplicates,
    BadRows badRows,
    List<ValueKind> valueKinds)
    implements Serializable {
  /** The mark before a number's fraction. */
  public enum Decimal {
    POINT,
    COMMA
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

  public InputOptions {
    inputs = List.copyOf(inputs);
    values = List.copyOf(values);
    covariates = List.copyOf(covariates);
    missingValues = List.copyOf(missingValues);
    valueKinds = List.copyOf(valueKinds);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return builder()
        .inputs(inputs)
        .id(id)
        .time(time)
        .values(values)
        .covariates(covariates)
        .poolBy(poolBy)
        .wide(wide)
        .sequenceRows(sequenceRows)
        .header(header)
        .from(from)
        .to(to)
        .decimal(decimal)
        .dateFormat(dateFormat)
        .charset(charset)
        .delimiter(delimiter)
        .missing(missing)
        .missingValues(missingValues)
        .duplicates(duplicates)
        .badRows(badRows)
        .valueKinds(valueKinds);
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

  /** Starts with everything unset. */
  public static final class Builder {
    private List<String> inputs = List.of();
    private @Nullable String id;
    private @Nullable String time;
    private List<String> values = List.of();
    private List<String> covariates = List.of();
    private @Nullable String poolBy;
    private boolean wide;
    private boolean sequenceRows;
    private @Nullable Boolean header;
    private @Nullable String from;
    private @Nullable String to;
    private @Nullable Decimal decimal;
    private @Nullable String dateFormat;
    private @Nullable String charset;
    private @Nullable String delimiter;
    private @Nullable Missing missing;
    private List<String> missingValues = List.of();
    private Duplicates duplicates = Duplicates.FAIL;
    private BadRows badRows = BadRows.FAIL;
    private List<ValueKind> valueKinds = List.of();

    private Builder() {}

    public Builder inputs(List<String> inputs) {
      this.inputs = inputs;
      return this;
    }

    public Builder id(@Nullable String id) {
      this.id = id;
      return this;
    }

    public Builder time(@Nullable String time) {
      this.time = time;
      return this;
    }

    public Builder values(List<String> values) {
      this.values = values;
      return this;
    }

    public Builder covariates(List<String> covariates) {
      this.covariates = covariates;
      return this;
    }

    public Builder poolBy(@Nullable String poolBy) {
      this.poolBy = poolBy;
      return this;
    }

    public Builder wide(boolean wide) {
      this.wide = wide;
      return this;
    }

    public Builder sequenceRows(boolean sequenceRows) {
      this.sequenceRows = sequenceRows;
      return this;
    }

    public Builder header(@Nullable Boolean header) {
      this.header = header;
      return this;
    }

    public Builder from(@Nullable String from) {
      this.from = from;
      return this;
    }

    public Builder to(@Nullable String to) {
      this.to = to;
      return this;
    }

    public Builder decimal(@Nullable Decimal decimal) {
      this.decimal = decimal;
      return this;
    }

    public Builder dateFormat(@Nullable String dateFormat) {
      this.dateFormat = dateFormat;
      return this;
    }

    public Builder charset(@Nullable String charset) {
      this.charset = charset;
      return this;
    }

    public Builder delimiter(@Nullable String delimiter) {
      this.delimiter = delimiter;
      return this;
    }

    public Builder missing(@Nullable Missing missing) {
      this.missing = missing;
      return this;
    }

    public Builder missingValues(List<String> missingValues) {
      this.missingValues = missingValues;
      return this;
    }

    public Builder duplicates(Duplicates duplicates) {
      this.duplicates = duplicates;
      return this;
    }

    public Builder badRows(BadRows badRows) {
      this.badRows = badRows;
      return this;
    }

    public Builder valueKinds(List<ValueKind> valueKinds) {
      this.valueKinds = valueKinds;
      return this;
    }

    public InputOptions build() {
      return new InputOptions(
          inputs,
          id,
          time,
          values,
          covariates,
          poolBy,
          wide,
          sequenceRows,
          header,
          from,
          to,
          decimal,
          dateFormat,
          charset,
          delimiter,
          missing,
          missingValues,
          duplicates,
          badRows,
          valueKinds);
    }
  }
}
