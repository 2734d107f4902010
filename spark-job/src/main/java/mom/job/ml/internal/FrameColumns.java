package mom.job.ml.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_micros;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.InputOptions;
import mom.job.internal.tables.Cells;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of a data frame that hold series. */
public record FrameColumns(
    String id, String time, List<String> values, List<String> covariates, @Nullable String pool) {
  /** Names the input in messages. */
  static final String NAME = "the data frame";

  private static final Set<DataType> STEPS =
      Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);
  private static final Set<DataType> TIMES =
      Set.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType);

  /** Refuses a schema that lacks a column, or has one of a type that cannot serve. */
  public void check(StructType schema) {
    typeOf(id, schema);
    Optional.ofNullable(pool).ifPresent(name -> typeOf(name, schema));
    DataType times = typeOf(time, schema);
    require(
        STEPS.contains(times) || TIMES.contains(times),
        time,
        times,
        "a date, a timestamp or a whole number");
    for (String covariate : covariates) {
      DataType type = typeOf(covariate, schema);
      require(type instanceof NumericType, covariate, type, "a number");
    }
    for (String value : values) {
      DataType type = typeOf(value, schema);
      require(
          type instanceof NumericType
              || type.equals(DataTypes.StringType)
              || type.equals(DataTypes.BooleanType),
          value,
          type,
          "a number, a string or a boolean");
    }
  }

  private static DataType typeOf(String name, StructType schema) {
    return Arrays.stream(schema.fields())
        .filter(field -> field.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no column \""
                        + name
                        + "\" among "
                        + Arrays.toString(schema.fieldNames())))
        .dataType();
  }

  private static void require(boolean holds, String name, DataType type, String wanted) {
    if (!holds) {
      throw new IllegalArgumentException(
          "the column \"" + name + "\" is " + type.simpleString() + "; cast it to " + wanted);
    }
  }

  private Column idKey() {
    return named(id).cast(DataTypes.StringType);
  }

  /** A row's time as a series holds it, so that results find their rows exactly. */
  private Column timeKey(StructType schema) {
    DataType type = typeOf(time, schema);
    if (type.equals(DataTypes.DateType)) {
      return unix_date(named(time)).cast(DataTypes.LongType).multiply(TimeKind.MICROS_PER_DAY);
    } else if (type.equals(DataTypes.TimestampNTZType)) {
      Column seconds =
          named(time).minus(expr("TIMESTAMP_NTZ '1970-01-01 00:00:00'")).cast("decimal(20,6)");
      return seconds.multiply(1_000_000).cast(DataTypes.LongType);
    }
    return type.equals(DataTypes.TimestampType)
        ? unix_micros(named(time))
        : named(time).cast(DataTypes.LongType);
  }

  private static Column named(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  /**
   * Returns the id, the time, the values, the covariates and the pool, as the reader takes them.
   * For a model of bars every other column of numbers follows, and the values keep their names,
   * from which the reader guesses the high, low and volume.
   */
  Column[] selected(StructType schema, InputOptions reading) {
    boolean bars = reading.bars || reading.namesBars();
    List<Column> columns = new ArrayList<>(List.of(idKey().as("id"), timeKey(schema).as("time")));
    IntStream.range(0, values.size())
        .forEach(
            i ->
                columns.add(
                    named(values.get(i)).as(bars ? values.get(i) : Cells.ofColumn("value", i))));
    covariates.forEach(name -> columns.add(named(name)));
    if (pool != null) {
      columns.add(named(pool).as("pool"));
    }
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(values);
    taken.addAll(covariates);
    Stream.of(id, time, pool).filter(Objects::nonNull).forEach(taken::add);
    Arrays.stream(schema.fields())
        .filter(
            field ->
                bars && field.dataType() instanceof NumericType && !taken.contains(field.name()))
        .forEach(field -> columns.add(named(field.name())));
    return columns.toArray(Column[]::new);
  }

  /** Tells the options how {@link #selected} gives the times, and returns them. */
  InputOptions withTimes(InputOptions options, StructType schema) {
    options.dateFormat = STEPS.contains(typeOf(time, schema)) ? "steps" : "epoch-micros";
    return options;
  }
}
