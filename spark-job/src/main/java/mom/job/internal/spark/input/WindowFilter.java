package mom.job.internal.spark.input;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.function.LongFunction;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.cell.NumericTime;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.rows.TimeWindow;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * The window as a condition that Spark can push down to partitions and row groups. It may let too
 * much through, since the window is applied exactly afterwards.
 */
final class WindowFilter {
  private static final long EARLIEST =
      LocalDate.of(1000, 1, 1).toEpochDay() * TimeKind.MICROS_PER_DAY;
  private static final long LATEST =
      LocalDate.of(9999, 12, 31).toEpochDay() * TimeKind.MICROS_PER_DAY;
  private static final Map<NumericTime, Double> UNITS_PER_MICRO =
      Map.of(
          NumericTime.SECONDS,
          1e-6,
          NumericTime.MILLIS,
          1e-3,
          NumericTime.MICROS,
          1.0,
          NumericTime.NANOS,
          1e3);

  private WindowFilter() {}

  /** While the time format is unknown, only types that need no format are filtered. */
  static Column of(Column time, DataType type, TimeWindow window, TimeFormat format) {
    TimeWindow.Bounds range = window.hull(format.isSteps());
    if (range == null || window.text().isEmpty() || format.pattern() != null) {
      return lit(true);
    }
    NumericTime numbers = format.numbers();
    Column within = lit(true);
    if (type.equals(DataTypes.DateType)) {
      within = within(time, range, WindowFilter::date);
    } else if (type.equals(DataTypes.TimestampType) || type.equals(DataTypes.TimestampNTZType)) {
      within = within(time, range, micros -> timestamp(micros, type));
    } else if (type instanceof StringType) {
      within = text(time, range, numbers);
    } else if (numbers != null
        && (type.equals(DataTypes.IntegerType) || type.equals(DataTypes.LongType))) {
      within = whole(time, range, numbers);
    }
    // A row without a time must still be reported.
    return within.or(time.isNull());
  }

  /** Partition folders give their dates as text. */
  private static Column text(Column time, TimeWindow.Bounds range, @Nullable NumericTime numbers) {
    if (numbers == null) {
      return within(time, range, micros -> date(micros).toString())
          .or(not(time.rlike("^[0-9]{4}-[0-9]{2}-[0-9]{2}$")));
    }
    return numbers != NumericTime.COMPACT
        ? lit(true)
        : within(time, range, micros -> date(micros).toString().replace("-", ""))
            .or(not(time.rlike("^[0-9]{8}$")));
  }

  private static Column whole(Column time, TimeWindow.Bounds range, NumericTime numbers) {
    Double scale = UNITS_PER_MICRO.get(numbers);
    if (numbers == NumericTime.STEPS) {
      return time.between(range.first(), range.last());
    } else if (scale != null) {
      // A second to spare on each side covers the rounding.
      return time.between(
          (long) ((range.first() - 1e6) * scale), (long) ((range.last() + 1e6) * scale));
    }
    return numbers != NumericTime.COMPACT
        ? lit(true)
        : within(time, range, micros -> Integer.valueOf(date(micros).toString().replace("-", "")))
            .or(time.geq(NumericTime.SMALLEST_EPOCH));
  }

  private static Column within(Column time, TimeWindow.Bounds range, LongFunction<Object> literal) {
    Column from = range.first() < EARLIEST ? lit(true) : time.geq(literal.apply(range.first()));
    return range.last() < EARLIEST || range.last() > LATEST
        ? from
        : from.and(time.leq(literal.apply(range.last())));
  }

  private static LocalDate date(long micros) {
    return LocalDate.ofEpochDay(Math.floorDiv(micros, TimeKind.MICROS_PER_DAY));
  }

  private static Object timestamp(long micros, DataType type) {
    Instant instant = Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    return type.equals(DataTypes.TimestampType)
        ? instant
        : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
  }
}
