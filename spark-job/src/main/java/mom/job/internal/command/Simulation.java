package mom.job.internal.command;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mom.encoding.EncodingType;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.internal.math.Hashes;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.dataset.RowDigest;
import mom.job.internal.store.FilterState;
import mom.job.internal.store.SeriesRecord;
import mom.job.internal.store.StoredRun;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.CsvPrinter;
import mom.job.internal.tables.Table;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** The {@code simulate} command. */
public final class Simulation {
  /** Starts the path of an id. */
  private interface Paths {
    Supplier<Inference.Draw> of(String id, long seed);
  }

  private final long length;
  private final int count;
  private final long seed;
  private final int valueColumns;
  private final CsvPrinter printer;

  private Simulation(
      long length, int count, long seed, Collection<RegimeModel> models, OutputStream out) {
    this.length = length;
    this.count = count;
    this.seed = seed;
    valueColumns =
        models.stream()
            .map(model -> model.encoding().types())
            .mapToInt(types -> types.equals(List.of(EncodingType.CATEGORY)) ? 0 : types.size())
            .max()
            .orElseThrow();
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
    Simulation simulation = new Simulation(length, count, seed, models, out);
    for (RegimeModel model : models) {
      simulation.print(model.id(), Inference.of(model)::simulate);
    }
    simulation.printer.flush();
  }

  /**
   * Prints {@code count} paths for each series of a run, which go on from its last filter and
   * values, and returns the exit code.
   */
  public static int printFromLast(
      StoredRun run, long length, int count, long seed, OutputStream out, Consumer<String> notes)
      throws IOException {
    List<SeriesRecord> records =
        run.series().values().stream().filter(record -> record.missedRuns() == 0).toList();
    Checks.require(
        records.stream().anyMatch(record -> record.last() != null),
        "--from-last needs each series' last filter, which a model file or a run of version 1.0 does not hold; run apply on the history, and give its output as --model");
    Simulation simulation = new Simulation(length, count, seed, run.models().values(), out);
    int exitCode = 0;
    for (SeriesRecord record : records) {
      RegimeModel model = run.models().get(record.model());
      FilterState last = record.last();
      if (model == null || last == null) {
        notes.accept(
            "failed: series \"%s\": the run does not hold its last filter; run apply on its history"
                .formatted(record.id()));
        exitCode = ExitStatus.SOME_FAILED;
      } else {
        simulation.print(record.id(), pathsFrom(record, last, model, notes));
      }
    }
    simulation.printer.flush();
    return exitCode;
  }

  private static Paths pathsFrom(
      SeriesRecord record, FilterState last, RegimeModel model, Consumer<String> notes) {
    String id = record.id();
    Consumer<String> warn = warning -> notes.accept("warning: series \"" + id + "\": " + warning);
    if (record.carriedOver()) {
      warn.accept(
          "it failed in this run, so its paths go on from its last good row, "
              + Objects.requireNonNull(last.timeKind()).describe(last.time()));
    }
    Inference inference = Inference.of(model);
    RegimeFilter filter = inference.filter();
    try {
      filter.restore(last.filter());
    } catch (IllegalArgumentException e) {
      throw FilterState.damaged(id, e);
    }
    inference
        .covariateWarning(filter)
        .ifPresent(few -> warn.accept(few + " (a new run of apply remembers them)"));
    double[] values = Objects.requireNonNullElse(last.numbers(), new double[0]);
    List<EncodingType> types = model.encoding().types();
    if (IntStream.range(0, types.size())
        .anyMatch(
            i -> types.get(i).isChange() && (i >= values.length || Double.isNaN(values[i])))) {
      warn.accept("its last row has no value, so its paths start at 100");
    }
    return (path, seed) -> inference.simulate(filter, values, new double[0][], id, seed);
  }

  private void print(String name, Paths paths) {
    for (int number = 1; number <= count; number++) {
      String id = count == 1 ? name : name + "-" + number;
      print(id, paths.of(id, Hashes.mix(Hashes.mix(0, seed), RowDigest.of(id))));
    }
  }

  private void print(String id, Supplier<Inference.Draw> steps) {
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
