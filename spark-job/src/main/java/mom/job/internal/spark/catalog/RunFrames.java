package mom.job.internal.spark.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.RunMark;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/** A published run directory of Parquet tables, as data frames. */
final class RunFrames {
  private static final String ENDING = ".parquet";
  private static final String RUNS_COLUMNS =
      "name string, output string, command string, version string, started timestamp,"
          + " series bigint, failed bigint, run_json string";

  private final SparkSession spark;
  private final Storage storage;
  private final String folder;

  RunFrames(SparkSession spark, Storage storage, String output) throws IOException {
    this.spark = spark;
    this.storage = storage;
    String canonical = storage.canonical(output);
    this.folder = Storage.isUri(canonical) ? canonical : "file:" + canonical;
  }

  private String name() {
    return folder.substring(folder.lastIndexOf('/') + 1);
  }

  /**
   * The folder's name and a digest of its whole path. A retry has the same key, and a folder of
   * that name elsewhere has another. It is short and plain enough to name a partition.
   */
  String key() {
    String plain = name().replaceAll("[^\\w.-]", "_");
    String digest = UUID.nameUUIDFromBytes(folder.getBytes(UTF_8)).toString();
    return plain.substring(0, Math.min(plain.length(), 64))
        + digest.substring(digest.lastIndexOf('-'));
  }

  /** The run's tables by name. */
  Map<String, Dataset<Row>> tables() throws IOException {
    Map<String, Dataset<Row>> tables = new TreeMap<>();
    for (String file : storage.names(folder)) {
      if (file.matches("[a-z_]+\\" + ENDING)) {
        // Spark takes a path for a pattern.
        String path = Storage.child(folder, file).replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
        Dataset<Row> rows = spark.read().parquet(path);
        tables.put(file.replace(ENDING, ""), asArray(asArray(rows, "filtered"), "smoothed"));
      }
    }
    return tables;
  }

  /** Joins the columns for each state, whose number differs from run to run and model to model. */
  private static Dataset<Row> asArray(Dataset<Row> rows, String name) {
    String[] states =
        Arrays.stream(rows.columns())
            .filter(column -> column.matches(name + "_\\d+"))
            .toArray(String[]::new);
    if (states.length == 0) {
      return rows;
    }
    String array =
        "if(%s IS NULL, NULL, filter(array(%s), p -> p IS NOT NULL))"
            .formatted(states[0], String.join(", ", states));
    return rows.withColumn(name, functions.expr(array)).drop(states);
  }

  /** The run's row of the table of runs. */
  Dataset<Row> description() throws IOException {
    String text = storage.readText(Storage.child(folder, RunMark.FILE));
    JsonValue json = Json.parse(text);
    Row row =
        RowFactory.create(
            name(),
            folder,
            json.field("command").text(),
            json.field("version").text(),
            Timestamp.from(Instant.parse(json.field("started").text())),
            json.field("counts").field("series").wholeNumber(),
            json.field("counts").field("failed").wholeNumber(),
            text);
    return spark.createDataFrame(List.of(row), descriptionSchema());
  }

  static StructType descriptionSchema() {
    return StructType.fromDDL(RUNS_COLUMNS);
  }
}
