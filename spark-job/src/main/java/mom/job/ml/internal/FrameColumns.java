package mom.job.ml.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_micros;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.InputOptions;
import mom.job.internal.spark.input.FrameInput;
import mom.job.internal.tables.Cells;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of a data frame that hold series. */
public record FrameColumns(
    String id, String time, List<String> values, List<String> covariates, @Nullable String pool) {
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

  Column idKey() {
    return named(id).cast(DataTypes.StringType);
  }

  /** A row's time as a series holds it, so that results can be joined back exactly. */
  Column timeKey(StructType schema) {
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

  Data<Series> read(Engine engine, Dataset<?> rows, InputOptions options, Consumer<String> notes) {
    List<Column> columns =
        new ArrayList<>(List.of(idKey().as("id"), timeKey(rows.schema()).as("time")));
    IntStream.range(0, values.size())
        .forEach(i -> columns.add(named(values.get(i)).as(Cells.ofColumn("value", i))));
    covariates.forEach(name -> columns.add(named(name)));
    if (pool != null) {
      columns.add(named(pool).as("pool"));
    }
    options.dateFormat = STEPS.contains(typeOf(time, rows.schema())) ? "steps" : "epoch-micros";
    return FrameInput.frame(
        engine, rows.select(columns.toArray(Column[]::new)), "the data frame", options, notes);
  }
}
