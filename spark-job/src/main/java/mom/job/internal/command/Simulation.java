package mom.job.internal.command;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import mom.encoding.EncodingType;
import mom.inference.Inference;
import mom.internal.math.Hashes;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.RowDigest;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.CsvPrinter;
import mom.job.internal.tables.Table;
import mom.model.RegimeModel;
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
      Collection<RegimeModel> models, long length, int count, long seed, OutputStream out)
      throws IOException {
    int valueColumns =
        models.stream()
            .map(model -> model.encoding().types())
            .mapToInt(types -> types.equals(List.of(EncodingType.CATEGORY)) ? 0 : types.size())
            .max()
            .orElseThrow();
    Simulation simulation = new Simulation(length, seed, valueColumns, out);
    for (RegimeModel model : models) {
      for (int number = 1; number <= count; number++) {
        simulation.print(model, count == 1 ? model.id() : model.id() + "-" + number);
      }
    }
    simulation.printer.flush();
  }

  private void print(RegimeModel model, String id) {
    Supplier<Inference.Draw> steps =
        Inference.of(model).simulate(id, Hashes.mix(Hashes.mix(0, seed), RowDigest.of(id)));
    try {
      for (long time = 1; time <= length; time++) {
        Inference.Draw draw = steps.get();
        List<@Nullable Object> row =
            new ArrayList<>(Arrays.asList(id, time, draw.outcome(), draw.state()));
        for (int i = 0; i < valueColumns; i++) {
          row.add(i < draw.values().size() ? draw.values().get(i) : null);
        }
        printer.row(row.toArray());
      }
    } catch (ArithmeticException drift) {
      throw new BadInputException(drift.getMessage() + "; use a shorter --length", drift);
    }
  }
}
