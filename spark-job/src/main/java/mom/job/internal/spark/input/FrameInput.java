package mom.job.internal.spark.input;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.input.rows.TwoPasses;
import mom.job.internal.input.rows.TwoPasses.Split;
import mom.job.internal.spark.SparkEngine;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Reads Spark's tables and data frames into series. The engine must be Spark's. */
public final class FrameInput {
  private FrameInput() {}

  /** Reads a table or view of the catalog. */
  public static Input table(
      Engine engine, String table, InputOptions options, Consumer<String> notes) {
    Dataset<Row> rows = named(table, () -> ((SparkEngine) engine).session().table(table));
    String where = options.from == null && options.to == null ? "." : " within the window.";
    return read(engine, rows, table, options, notes)
        .orElseThrow(() -> new BadInputException(table + ": it has no rows with a value" + where));
  }

  /**
   * Reads a data frame. Without an id column, {@code name} is the id. Returns nothing for a frame
   * that is empty, or whose values are all null.
   */
  public static Optional<Input> read(
      Engine engine, Dataset<Row> rows, String name, InputOptions options, Consumer<String> notes) {
    TwoPasses passes = new TwoPasses(engine, List.of(), options);
    Consumer<String> namedNotes = note -> notes.accept(name + ": " + note);
    return named(
        name,
        () -> read(passes, new FrameTable((SparkEngine) engine, rows), name, options, namedNotes));
  }

  private static Optional<Input> read(
      TwoPasses passes,
      FrameTable table,
      String name,
      InputOptions options,
      Consumer<String> notes) {
    List<ColumnSample> columns = table.columns();
    if (columns.isEmpty() || columns.get(0).cells().isEmpty()) {
      return Optional.empty();
    }
    ColumnRoles roles = RoleGuess.of(columns, options, false);
    if (roles.shape() == ColumnRoles.Shape.SEQUENCES && roles.id() < 0) {
      throw new BadInputException(
          "the rows of a table have no numbers to name their sequences by. Give --id.");
    }
    TimeWindow window = TimeWindow.of(options);
    List<SchemaInference> scans =
        passes.scan(
            table.rows(roles, window, TimeFormat.of(options.dateFormat)),
            (own, ids) -> new SchemaInference(roles, options, name, ids).addAll(own));
    if (scans.stream().noneMatch(SchemaInference::hasValues)) {
      return Optional.empty();
    }
    SchemaInference all = SchemaInference.sum(scans, options);
    ColumnFormats formats = all.decide(all, null, options, notes);
    Data<Split> splits =
        table
            .rows(roles, window, formats.time())
            .mapPartitions(
                (part, own) ->
                    List.of(new Split(formats.source(0, ""), part, name, formats, own::next))
                        .iterator());
    return Optional.of(passes.read(splits, List.of()));
  }

  /**
   * Reads the rows of one id within a task. The options must name the columns, and the formats come
   * from these rows alone. Returns nothing if none has a value within the window.
   */
  public static Optional<Series> readOne(
      StructType schema, List<InternalRow> rows, String name, InputOptions options)
      throws IOException {
    FrameRow cells =
        new FrameRow(FrameTable.types(schema), IntStream.range(0, schema.size()).toArray());
    List<ColumnSample> columns =
        FrameTable.columns(schema.fieldNames(), List.<String[]>of(cells.at(rows.get(0)).texts()));
    return TwoPasses.readOne(
        () -> cells.over(rows.iterator()), RoleGuess.of(columns, options, false), name, options);
  }

  /** Runs a step, and adds the input's name to a refusal by mom or by Spark's analyzer. */
  private static <T> T named(String name, Supplier<T> step) {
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
