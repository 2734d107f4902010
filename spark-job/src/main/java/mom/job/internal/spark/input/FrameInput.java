package mom.job.internal.spark.input;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.RoleGuess;
import mom.job.internal.input.rows.ChunkCollector;
import mom.job.internal.input.rows.ChunkGrouping;
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.RowChunk;
import mom.job.internal.input.rows.RowParser;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.spark.SparkEngine;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;

/**
 * Reads Spark's tables and data frames into series, with the guesses and rules of text. The engine
 * must be Spark's.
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

  /** Reads a table or view of the catalog. */
  public static Input table(
      Engine engine, String table, InputOptions options, Consumer<String> notes) {
    FrameInput input = new FrameInput(engine, options, table, notes);
    Dataset<Row> rows = input.checked(() -> input.engine.session().table(table));
    Data<Series> series =
        input
            .read(new FrameTable(rows))
            .orElseThrow(
                () ->
                    new BadInputException(
                        table
                            + ": it has no rows with a value"
                            + (options.from() == null && options.to() == null
                                ? "."
                                : " within the window.")));
    return new Input(series, List.of());
  }

  /**
   * Reads a data frame. Without an id column, {@code name} is the id. A frame that is empty, or
   * whose values are all null, has no series.
   */
  public static Data<Series> frame(
      Engine engine, Dataset<Row> rows, String name, InputOptions options, Consumer<String> notes) {
    return new FrameInput(engine, options, name, notes)
        .read(new FrameTable(rows))
        .orElseGet(() -> engine.<Series>distribute(List.of(), 1).cache());
  }

  /** Returns nothing if the table has no value. */
  private Optional<Data<Series>> read(FrameTable table) {
    List<ColumnSample> columns = checked(table::columns);
    if (columns.isEmpty() || columns.get(0).cells().isEmpty()) {
      return Optional.empty();
    }
    ColumnRoles roles = checked(() -> RoleGuess.of(columns, options, false));
    if (roles.shape() == ColumnRoles.Shape.SEQUENCES && roles.id() < 0) {
      throw new BadInputException(
          name + ": the rows of a table have no numbers to name their sequences by. Give --id.");
    }
    FrameTask task = new FrameTask(table.types(), roles, options, name);
    SchemaInference inference = new SchemaInference(roles, options, name);
    rows(table, roles, TimeFormat.of(options.dateFormat()))
        .mapPartitions((partition, rows) -> List.of(task.infer(rows)).iterator())
        .collect("looking at the input")
        .forEach(inference::merge);
    if (!inference.hasValues()) {
      return Optional.empty();
    }
    ColumnFormats formats = checked(() -> inference.decide(inference, null, options, notes));
    Data<RowChunk> chunks =
        rows(table, roles, formats.time())
            .mapPartitions((partition, rows) -> task.chunks(partition, rows, formats).iterator());
    return Optional.of(ChunkGrouping.series(engine, chunks, List.of(), inference.sizes(), options));
  }

  private Data<InternalRow> rows(FrameTable table, ColumnRoles roles, TimeFormat format) {
    return engine.wrap(
        FrameTable.internal(checked(() -> table.narrowed(roles, TimeWindow.of(options), format))));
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

  /** The two passes over one partition. */
  private record FrameTask(DataType[] types, ColumnRoles roles, InputOptions options, String name)
      implements Serializable {
    SchemaInference infer(Iterator<InternalRow> rows) {
      SchemaInference inference = new SchemaInference(roles, options, name);
      FrameRow cells = new FrameRow(types, roles.used());
      rows.forEachRemaining(row -> inference.add(cells.at(row)));
      return inference;
    }

    List<RowChunk> chunks(int partition, Iterator<InternalRow> rows, ColumnFormats formats) {
      ChunkCollector collector =
          new ChunkCollector(
              formats.source(roles, 0, ""),
              partition,
              name,
              new RowParser(roles, formats, options, label -> false),
              TimeWindow.of(options));
      FrameRow cells = new FrameRow(types, roles.used());
      rows.forEachRemaining(row -> collector.add(cells.at(row), 0, null));
      return collector.finish();
    }
  }
}
