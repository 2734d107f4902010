package mom.job.internal.spark.input;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Shared;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputListing;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.RoleGuess;
import mom.job.internal.input.rows.ChunkGrouping;
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.RowChunk;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.spark.SparkEngine;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads typed tables into series, with the guesses and rules of text. The engine must be Spark's.
 */
public final class FrameInput {
  private final SparkEngine engine;
  private final InputOptions options;
  private final String name;
  private final Consumer<String> notes;

  private FrameInput(Engine engine, InputOptions options, String name, Consumer<String> notes) {
    this.engine = (SparkEngine) engine;
    this.options = options;
    this.name = name;
    this.notes = note -> notes.accept(name + ": " + note);
  }

  /** Reads the Parquet files of {@code options.inputs()}. A damaged one gives a failed series. */
  public static Input parquet(
      Engine engine, InputListing listing, InputOptions options, Consumer<String> notes) {

    List<DataFile> files = listing.files().stream().filter(file -> !file.maybeNotes()).toList();
    listing.notes().tell(notes);
    FrameInput input = new FrameInput(engine, options, options.inputs().get(0), notes);
    try {
      ParquetFiles parquet = new ParquetFiles(engine, files);
      FrameTable frame =
          input.checked(
              () ->
                  new FrameTable(parquet.open(input.engine.session()), ParquetFiles.EXTRA_COLUMNS));
      return new Input(
          input.read(frame, engine.share(parquet.places), parquet.failures),
          files.stream().map(DataFile::entry).toList());
    } catch (IOException e) {
      throw new BadInputException(input.name + ": " + ReadErrors.describe(e), e);
    }
  }

  /** Reads a table or view of the catalog. */
  public static Input table(
      Engine engine, String table, InputOptions options, Consumer<String> notes) {
    FrameInput input = new FrameInput(engine, options, table, notes);
    Dataset<Row> rows = input.checked(() -> input.engine.session().table(table));
    return new Input(input.read(new FrameTable(rows, 0), null, List.of()), List.of());
  }

  /** Reads a data frame. Without an id column, {@code name} is the id. */
  public static Data<Series> frame(
      Engine engine, Dataset<Row> rows, String name, InputOptions options, Consumer<String> notes) {
    return new FrameInput(engine, options, name, notes)
        .read(new FrameTable(rows, 0), null, List.of());
  }

  private Data<Series> read(
      FrameTable frame,
      @Nullable Shared<Map<String, FrameTask.Place>> files,
      List<RowChunk> failures) {
    TimeWindow window = TimeWindow.of(options);
    TimeFormat given = TimeFormat.of(options.dateFormat());
    ColumnRoles roles = checked(() -> RoleGuess.of(frame.columns(), options, false));
    if (files == null && roles.shape() == ColumnRoles.Shape.SEQUENCES && roles.id() < 0) {
      throw new BadInputException(
          name + ": the rows of a table have no numbers to name their sequences by. Give --id.");
    }
    FrameTask task = new FrameTask(frame.types(), roles, options, name, files);
    SchemaInference inference = new SchemaInference(roles, options, name);
    engine
        .wrap(FrameTable.internal(checked(() -> frame.narrowed(roles, window, given))))
        .mapPartitions((partition, rows) -> List.of(task.inference(partition, rows)).iterator())
        .collect("looking at the input")
        .forEach(inference::merge);
    ColumnFormats formats = checked(() -> inference.decide(inference, null, options, notes));
    Data<RowChunk> chunks =
        engine
            .wrap(FrameTable.internal(frame.narrowed(roles, window, formats.time())))
            .mapPartitions((partition, rows) -> task.chunks(partition, rows, formats));
    return ChunkGrouping.series(engine, chunks, failures, inference.sizes(), options);
  }

  /** Runs a step, and adds the input's name to a refusal by mom or by Spark's analyzer. */
  private <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      if (e instanceof AnalysisException || e instanceof BadInputException) {
        throw new BadInputException(
            name + ": " + String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
      }
      throw e;
    }
  }
}
