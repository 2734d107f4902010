package mom.job.internal.pipeline.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.SeriesEncoding;
import mom.encoding.Values;
import mom.internal.json.Json;
import mom.internal.math.TrimmedRange;
import mom.job.internal.dataset.MaxGap;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.dataset.ValuePattern;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** Finds values that can be encoded, but probably do not mean what the encoding takes them for. */
public final class ValueChecks {
  /** A value is extreme this many times as far out as the ends of the trimmed range. */
  private static final double EXTREME = 10;

  /** Half as far will do for a log return as large as that of a split of 4 for 3. */
  private static final double LEAST_SPLIT = 0.27;

  /** A gap is long at this many times the longest usual one. */
  private static final double LONG_GAP = 10;

  /** In a pool, a series with fewer rows may well stay the same by chance. */
  private static final int LEAST_ROWS_OF_A_CONSTANT = 20;

  private static final int MOST_ROWS_NAMED = 3;

  private static final String FLAGS =
      "the signs look like flags, such as mark the midpoint of a quote, because the sizes go on smoothly; name a column of returns with --value, or remove the signs";

  private static final String UNLESS_REAL =
      "; only if they are real, as a spread's are, give --encode difference";

  private static final String FOR_COUNTS = "--observations poisson or --encode level";

  /** Counts that change as smoothly as prices are known only by their name. */
  private static final Pattern NAME_OF_COUNTS =
      Pattern.compile(
          "(?i)(?<![a-z])(counts?|cases|deaths|events|trades|visits|number|num)(?![a-z])");

  private ValueChecks() {}

  /**
   * Fails or warns the series that are about to be trained on, by what their columns look like.
   *
   * @param start a stored model, whose encoding holds where the options name none
   */
  public static void beforeTraining(
      List<SeriesStatus> pool, EncodeOptions options, int covariates, @Nullable RegimeModel start) {
    EncodeOptions asked = start == null ? options : options.orTypes(start.encoding().types());
    for (SeriesStatus status : pool) {
      List<SeriesProfile.ValueColumn> columns = status.profile().columns();
      for (int i = 0; i < columns.size() - covariates; i++) {
        check(status, columns.get(i), asked.type(i).orElse(null), pool.size() > 1);
      }
    }
  }

  private static void check(
      SeriesStatus status,
      SeriesProfile.ValueColumn column,
      @Nullable EncodingType asked,
      boolean pooled) {
    String its = "its column \"" + column.name() + "\" ";
    boolean prices = asked == null || asked.isChange() || asked.isLogarithmic();
    if (column.pattern() == ValuePattern.CONSTANT
        && prices
        && (!pooled || status.profile().rows() >= LEAST_ROWS_OF_A_CONSTANT)) {
      status.fail(its + "never changes, so there is nothing to learn; check --value");
    } else if (column.pattern() == ValuePattern.FLAGGED_SIGNS && prices) {
      if (asked == EncodingType.DIFFERENCE) {
        status.warn("in " + its + FLAGS);
      } else {
        status.fail("in " + its + FLAGS + UNLESS_REAL);
      }
    } else if (column.pattern() == ValuePattern.CODES && asked == null) {
      status.warn(
          its
              + "holds a few small whole numbers, which are taken as prices; give --encode category if they are codes, or "
              + FOR_COUNTS
              + " if they are counts");
    } else if (asked == null
        && column.numeric()
        && (column.pattern() == ValuePattern.COUNTS
            || (column.pattern() == ValuePattern.ORDINARY
                && NAME_OF_COUNTS.matcher(column.name()).find()))) {
      status.warn(
          its
              + "looks like counts, but is taken as prices; give "
              + FOR_COUNTS
              + ", or --encode log-return if it does hold prices");
    } else if (asked == null && column.pattern() == ValuePattern.LEVELS) {
      status.warn(
          its
              + "jumps about its mean, but is taken as prices; give --encode level or log-level, or --encode log-return if it does hold prices");
    } else if (column.pattern() == ValuePattern.RATIOS && (asked == null || asked.addsUp())) {
      status.warn(
          its
              + "looks like ratios near 1, such as gross returns; if it is, subtract 1 and give --encode return");
    }
  }

  /** Advises on the first value of 0 or below under a logarithm, which is in this row. */
  static String remedyForSigns(double[] values, int row, EncodingType type) {
    String missing = "give --missing-values " + Json.write(values[row]);
    String usual =
        "if the value is real, as a spread's or oil's can be, use --encode "
            + (type.isChange() ? EncodingType.DIFFERENCE : EncodingType.LEVEL)
            + "; if it stands for no value, "
            + missing
            + "; or leave the row out with --from or --to";
    return switch (ValuePattern.of(values)) {
      case FLAGGED_SIGNS -> FLAGS + UNLESS_REAL;
      case PLACEHOLDERS -> "it seems to stand for no price, as in a halt, so " + missing;
      case RETURNS ->
          "the values look like returns, for which use --encode return; otherwise, " + usual;
      case CODES -> "for codes use --encode category, and for counts " + FOR_COUNTS;
      case COUNTS ->
          "the values look like counts, for which use " + FOR_COUNTS + "; otherwise, " + usual;
      case LEVELS -> "the values do not move like prices, so use --encode level";
      default ->
          values[row] == 0
              ? "if it stands for no price, "
                  + missing
                  + "; if it is real, use --encode level, or difference for its changes"
              : Arrays.stream(values).anyMatch(value -> value > 0)
                  ? usual
                  : "if the signs are flags, remove them; " + usual;
    };
  }

  /** Names the extreme values and the long gaps of a series that suits its encoding. */
  static List<String> warnings(Series series, SeriesEncoding encoding) {
    List<String> warnings = new ArrayList<>();
    SeriesData data = series.data();
    List<EncodingType> types = encoding.types();
    for (int i = 0; i < encoding.valueColumns(); i++) {
      if (types.get(i) != EncodingType.CATEGORY) {
        extremes(series, data.transformed(i, types.get(i), encoding.firstRow()), types.get(i))
            .ifPresent(warnings::add);
      }
      if (!types.get(i).isLogarithmic()
          && series.columns().get(i) instanceof Values.Numbers numbers) {
        standIns(series, numbers.values()).ifPresent(warnings::add);
      }
    }
    if (encoding.firstRow() > 0 && series.maxGap() == Long.MAX_VALUE) {
      longGap(series).ifPresent(warnings::add);
    }
    return warnings;
  }

  /** Without a logarithm, a value that stands for no price is taken as it is. */
  private static Optional<String> standIns(Series series, double[] values) {
    if (ValuePattern.of(values) != ValuePattern.PLACEHOLDERS) {
      return Optional.empty();
    }
    int[] rows = IntStream.range(0, values.length).filter(row -> values[row] <= 0).toArray();
    String value = Json.write(values[rows[0]]);
    return Optional.of(
        "the values drop to "
            + value
            + " on "
            + rows.length
            + " row(s), first at "
            + series.describeRow(rows[0])
            + " (give --missing-values "
            + value
            + " if that stands for no value)");
  }

  private static Optional<String> extremes(Series series, double[] values, EncodingType type) {
    TrimmedRange usual = TrimmedRange.of(values);
    double middle = usual.low() / 2 + usual.high() / 2;
    double half = usual.high() - middle;
    double limit =
        type == EncodingType.LOG_RETURN || type == EncodingType.RETURN
            ? Math.min(EXTREME * half, Math.max(EXTREME / 2 * half, LEAST_SPLIT))
            : EXTREME * half;
    List<String> named = new ArrayList<>();
    int count = 0;
    for (int t = 0; t < values.length && half > 0; t++) {
      if (Math.abs(values[t] - middle) > limit && count++ < MOST_ROWS_NAMED) {
        named.add(
            String.format(
                Locale.ROOT,
                "%.3g at %s",
                values[t],
                series.describeRow(t + series.length() - values.length)));
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(
            "extreme "
                + type
                + ": "
                + String.join(", ", named)
                + (count > named.size() ? " and " + (count - named.size()) + " more" : "")
                + " (check for a split or a bad value)");
  }

  private static Optional<String> longGap(Series series) {
    long[] times = series.times();
    double[] gaps = new double[times.length - 1];
    int longest = 0;
    for (int t = 0; t < gaps.length; t++) {
      gaps[t] = (double) times[t + 1] - (double) times[t];
      longest = gaps[t] > gaps[longest] ? t : longest;
    }
    double usual = TrimmedRange.of(gaps).high();
    return usual > 0 && gaps[longest] > LONG_GAP * usual
        ? Optional.of(
            "a gap of %s before %s counts as one step (--max-gap %s drops such a change)"
                .formatted(
                    MaxGap.format((long) gaps[longest], series.timeKind()),
                    series.describeRow(longest + 1),
                    MaxGap.format((long) (3 * usual), series.timeKind())))
        : Optional.empty();
  }
}
