package mom.job.internal.command.simulate;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import mom.encoding.ColumnEncoding;
import mom.encoding.EncodingType;
import mom.inference.Simulator;
import mom.job.internal.dataset.RowDigest;
import mom.job.internal.pipeline.encode.Columns;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.CsvPrinter;
import mom.job.internal.tables.Table;
import mom.model.Model;
import org.jspecify.annotations.Nullable;

/** The {@code simulate} command. */
public final class Simulation {
  private final long length;
  private final long seed;
  private final int valueColumns;
  private final CsvPrinter printer;

  private Simulation(long length, long seed, int valueColumns, OutputStream out) {
    this.length = length;
    this.seed = seed;
    this.valueColumns = valueColumns;
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(
                new Table.Column("id", Table.Type.TEXT),
                new Table.Column("time", Table.Type.INTEGER),
                new Table.Column("symbol", Table.Type.TEXT),
                new Table.Column("state", Table.Type.INTEGER)));
    for (int i = 0; i < valueColumns; i++) {
      columns.add(new Table.Column(Cells.ofColumn("value", i), Table.Type.NUMBER));
    }
    printer = new CsvPrinter(out, columns);
  }

  /**
   * Prints {@code count} series for each model. Each series depends on the seed and its id alone.
   */
  public static void print(
      Collection<Model> models, long length, int count, long seed, OutputStream out)
      throws IOException {
    int valueColumns =
        models.stream()
            .map(model -> Columns.typesOf(model.encoding()))
            .mapToInt(types -> types.equals(List.of(EncodingType.CATEGORY)) ? 0 : types.size())
            .max()
            .orElseThrow();
    Simulation simulation = new Simulation(length, seed, valueColumns, out);
    for (Model model : models) {
      for (int number = 1; number <= count; number++) {
        simulation.print(model, count == 1 ? model.id() : model.id() + "-" + number);
      }
    }
    simulation.printer.flush();
  }

  private void print(Model model, String id) {
    SplittableRandom random =
        new SplittableRandom(RowDigest.mix(RowDigest.mix(0, seed), RowDigest.of(id)));
    Simulator simulator = new Simulator(model, random.nextLong());
    List<IntFunction<Object>> values =
        model.encoding().columns().stream()
            .limit(valueColumns)
            .map(column -> valuesOf(column, id, random))
            .toList();
    for (long time = 1; time <= length; time++) {
      int symbol = simulator.next();
      List<@Nullable Object> row =
          new ArrayList<>(List.of(id, time, model.alphabet().name(symbol), simulator.state()));
      for (int i = 0; i < valueColumns; i++) {
        row.add(i < values.size() ? values.get(i).apply(model.encoding().part(symbol, i)) : null);
      }
      printer.row(row.toArray());
    }
  }

  private static IntFunction<Object> valuesOf(
      ColumnEncoding column, String id, SplittableRandom random) {
    return column instanceof ColumnEncoding.Binned binned
        ? new ValueWalk(binned.type(), binned.binsOf(id), random)::next
        : column.symbols()::get;
  }
}
