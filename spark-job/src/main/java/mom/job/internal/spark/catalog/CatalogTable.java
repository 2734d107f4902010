package mom.job.internal.spark.catalog;

import static mom.job.internal.spark.catalog.TablePrefix.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import mom.job.internal.BadInputException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * A table with a partition for each run. It uses only statements that Hive, Delta and Iceberg all
 * have.
 *
 * @param name quoted for SQL
 * @param kind the table's name in a run directory
 */
record CatalogTable(SparkSession spark, String name, String kind) {
  private static final String RUN = "run";

  /** The property by which mom knows its own tables. */
  private static final String MARK = "mom.table";

  /** Whether the table exists. One that mom did not make is refused. */
  boolean exists() {
    if (!spark.catalog().tableExists(name)) {
      return false;
    } else if (spark.sql("SHOW TBLPROPERTIES " + name).collectAsList().stream()
        .noneMatch(property -> MARK.equals(property.get(0)) && kind.equals(property.get(1)))) {
      throw new BadInputException(
          name + " exists and was not made by mom; choose another --output-table");
    }
    return true;
  }

  /** Creates the table, or adds the columns that it lacks. */
  void makeRoomFor(StructType schema, String format) {
    Map<String, String> wanted = types(schema);
    if (!exists()) {
      spark.sql(
          "CREATE TABLE %s (%s, %s string) USING %s PARTITIONED BY (%3$s) TBLPROPERTIES ('%s' = '%s')"
              .formatted(name, definitions(wanted), RUN, quote(format), MARK, kind));
      return;
    }
    types(spark.table(name).schema())
        .forEach(
            (column, type) -> {
              String given = wanted.remove(column);
              if (given != null && !given.equals(type)) {
                throw new BadInputException(
                    "%s holds its column %s as %s, but this run has %s; choose another --output-table"
                        .formatted(name, column, type, given));
              }
            });
    if (!wanted.isEmpty()) {
      spark.sql("ALTER TABLE %s ADD COLUMNS (%s)".formatted(name, definitions(wanted)));
    }
  }

  private static Map<String, String> types(StructType schema) {
    Map<String, String> types = new LinkedHashMap<>();
    Arrays.stream(schema.fields())
        .filter(field -> !field.name().equals(RUN))
        .forEach(field -> types.put(field.name(), field.dataType().catalogString()));
    return types;
  }

  private static String definitions(Map<String, String> types) {
    return types.entrySet().stream()
        .map(column -> quote(column.getKey()) + " " + column.getValue())
        .collect(Collectors.joining(", "));
  }

  /** Replaces a run's rows. The run's key must need no escaping in SQL. */
  void replace(String run, Dataset<Row> rows) throws IOException {
    Map<String, String> given = types(rows.schema());
    String cells =
        types(spark.table(name).schema()).entrySet().stream()
            .map(
                column ->
                    given.containsKey(column.getKey())
                        ? quote(column.getKey())
                        : "CAST(NULL AS " + column.getValue() + ")")
            .collect(Collectors.joining(", "));
    String view = "mom_" + UUID.randomUUID().toString().replace('-', '_');
    rows.createOrReplaceTempView(view);
    try {
      spark.sql(
          "INSERT OVERWRITE TABLE %s PARTITION (%s = '%s') SELECT %s FROM %s"
              .formatted(name, RUN, run, cells, view));
    } finally {
      spark.catalog().dropTempView(view);
    }
    // Jobs that write a plain table at the same time can delete each other's uncommitted files.
    if (rowsOf(run).count() != rows.count()) {
      throw new IOException(name + " did not keep the rows; is another job writing to it?");
    }
  }

  void remove(String run) throws IOException {
    if (exists() && !rowsOf(run).isEmpty()) {
      replace(run, spark.emptyDataFrame());
    }
  }

  private Dataset<Row> rowsOf(String run) {
    return spark.table(name).where(functions.col(RUN).equalTo(run));
  }
}
