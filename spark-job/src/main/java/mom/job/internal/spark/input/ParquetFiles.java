package mom.job.internal.spark.input;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.rows.RowChunk;
import mom.job.internal.spark.input.FrameTask.Place;
import mom.job.internal.storage.Storage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The sound Parquet files of an input, and a failure for each of the others. */
final class ParquetFiles {
  /** The columns that {@link #open} adds: the file's path and the start of the block. */
  static final int EXTRA_COLUMNS = 2;

  private static final int MOST_GROUPS = 64;
  private static final List<String> EXTRAS = List.of("mom file", "mom block");

  /** Files that Spark can scan as one. The base lies above their partition folders, if any. */
  private record Group(String schema, @Nullable String base) {}

  final List<RowChunk> failures = new ArrayList<>();
  final Map<String, Place> places = new HashMap<>();

  private final Map<Group, List<String>> groups = new LinkedHashMap<>();

  ParquetFiles(Engine engine, List<DataFile> files) throws IOException {
    Storage storage = engine.storage();
    List<Footer> footers =
        files.size() == 1
            ? List.of(Footer.of(storage, files.get(0).entry()))
            : engine
                .distribute(files, Math.min(files.size(), engine.cores()))
                .map(file -> Footer.of(storage, file.entry()))
                .collect("checking the Parquet files");
    Map<String, String> folders = new HashMap<>();
    for (int order = 0; order < files.size(); order++) {
      DataFile file = files.get(order);
      Footer footer = footers.get(order);
      if (footer.problem() != null) {
        failures.add(
            RowChunk.failed(file.id(), order, 0, file.entry().name() + ": " + footer.problem()));
        continue;
      }
      String path = file.entry().path();
      String folder = path.contains("/") ? path.substring(0, path.lastIndexOf('/') + 1) : ".";
      if (!folders.containsKey(folder)) {
        folders.put(folder, storage.canonical(folder));
      }
      add(Objects.requireNonNull(folders.get(folder)), file, order, footer.schema());
    }
    if (places.isEmpty()) {
      throw new BadInputException(String.valueOf(failures.get(0).failure()));
    }
  }

  private void add(String folder, DataFile file, int order, String schema) {
    String base = folder.replaceFirst("(/[^/=]+=[^/]*)+$", "");
    String path = Storage.child(folder, file.entry().name());
    // A table that Spark wrote is named by its folder.
    boolean part = file.entry().name().matches("part[-.][0-9].*");
    String id =
        part
            ? base.substring(base.lastIndexOf('/') + 1).replaceFirst("\\.parquet$", "")
            : file.id();
    places.put(new org.apache.hadoop.fs.Path(path).toUri().getPath(), new Place(order, id));
    String uri = Storage.isUri(path) ? "" : "file:";
    groups
        .computeIfAbsent(
            new Group(schema, base.equals(folder) ? null : uri + base), unused -> new ArrayList<>())
        .add(uri + path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"));
  }

  /** All files as one table, in which columns of one name take their widest type. */
  Dataset<Row> open(SparkSession session) {
    if (groups.size() > MOST_GROUPS) {
      throw new BadInputException(
          "the files have more than " + MOST_GROUPS + " different schemas. Write them with one.");
    }
    // Otherwise ticker=007 would become 7, and the timestamps that pandas writes an error.
    session.conf().set("spark.sql.sources.partitionColumnTypeInference.enabled", false);
    session.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
    session.conf().set("spark.sql.session.timeZone", "UTC");
    Dataset<Row> all =
        groups.entrySet().stream()
            .map(group -> scan(session, group.getKey().base(), group.getValue()))
            .reduce((one, other) -> one.unionByName(other, true))
            .orElseThrow();
    return all.select(
        Stream.concat(
                Arrays.stream(all.columns()).filter(name -> !EXTRAS.contains(name)),
                EXTRAS.stream())
            .map(name -> col("`" + name.replace("`", "``") + "`"))
            .toArray(org.apache.spark.sql.Column[]::new));
  }

  private static Dataset<Row> scan(
      SparkSession session, @Nullable String base, List<String> paths) {
    return session
        .read()
        .options(base == null ? Map.of() : Map.of("basePath", base))
        .parquet(paths.toArray(String[]::new))
        .select(
            col("*"),
            col("_metadata.file_path").as(EXTRAS.get(0)),
            col("_metadata.file_block_start").as(EXTRAS.get(1)));
  }

  static Place placeOf(String uri, Map<String, Place> places) {
    return Objects.requireNonNull(places.get(java.net.URI.create(uri).getPath()), uri);
  }
}
