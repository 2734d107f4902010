package mom.job.internal.command;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mom.evaluation.Scores;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.Input;
import mom.job.internal.report.RunReport;
import mom.job.internal.spark.ParquetTableWriter;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.RunDirectory;
import mom.job.internal.store.RunMark;
import mom.job.internal.tables.CsvTableWriter;
import mom.job.internal.tables.DriverTable;
import mom.job.internal.tables.TableWriter;
import org.jspecify.annotations.Nullable;

/** One run directory in the making, with the series that go into it. */
public final class Run implements AutoCloseable {
  /** Where and how the run is written. */
  public record Output(String path, boolean overwrite, boolean resume, boolean parquet) {}

  private final Engine engine;
  private final Invocation invocation;
  private final Output output;
  private final Consumer<String> notes;
  private final RunDirectory directory;
  private final Manifest manifest = new Manifest();
  private List<Storage.Entry> files = List.of();
  private Runnable releaseInput = () -> {};

  /** Claims the output, so that a bad one is refused before any work is done. */
  public Run(Engine engine, Invocation invocation, Output output, Consumer<String> notes) {
    this.engine = engine;
    this.invocation = invocation;
    this.output = output;
    this.notes = notes;
    directory =
        RunDirectory.open(engine.storage(), output.path(), output.overwrite(), output.resume());
  }

  Engine engine() {
    return engine;
  }

  Invocation invocation() {
    return invocation;
  }

  Manifest manifest() {
    return manifest;
  }

  Consumer<String> notes() {
    return notes;
  }

  String folder() {
    return directory.staging();
  }

  TableWriter writer() {
    return output.parquet() ? new ParquetTableWriter(engine) : new CsvTableWriter(engine);
  }

  /** Tells the user now, and again in {@code run.json} and the report. */
  void warn(String warning) {
    notes.accept("warning: " + warning);
    manifest.warnings().add(warning);
  }

  SeriesSet read(Input input) {
    files = input.files();
    releaseInput = input.series()::release;
    SeriesSet dataset = new SeriesSet(engine, input.series());
    manifest.endStage("read");
    requireSurvivors(dataset);
    return dataset;
  }

  /**
   * Opens the checkpoints.
   *
   * @param starts a digest of the models and labels that training starts from
   */
  Checkpoints checkpoints(SeriesSet dataset, long starts) throws IOException {
    String folder = directory.progress();
    Resumption.check(
        engine.storage(),
        folder,
        invocation,
        dataset,
        starts,
        output.resume() ? notes : note -> {});
    return Checkpoints.in(engine, folder);
  }

  /** Ends the run as bad input if no series is left. */
  void requireSurvivors(SeriesSet dataset) {
    if (dataset.live().isEmpty()) {
      directory.discard();
    }
    ExitStatus.requireSurvivors(dataset);
  }

  void write(DriverTable table) throws IOException {
    table.write(engine, writer(), folder());
  }

  void writeLines(String name, Stream<String> lines) throws IOException {
    engine.storage().writeLines(Storage.child(folder(), name), lines);
  }

  RunReport describe(boolean hasPrevious, List<String> vanished, @Nullable Scores scores) {
    return new RunReport(
        invocation.command(),
        Version.current(),
        invocation.shown(),
        hasPrevious,
        vanished,
        manifest.warnings(),
        scores);
  }

  /** Makes the run directory appear, says how the run went, and returns the exit code. */
  int publish(SeriesSet dataset) throws IOException {
    int failed = ExitStatus.failed(dataset).size();
    int count = dataset.statuses().size();
    manifest.count("series", count);
    manifest.count("ok", count - failed);
    manifest.count("failed", failed);
    manifest.count("warned", ExitStatus.warned(dataset).size());
    manifest.endStage("write");
    engine
        .storage()
        .writeText(
            Storage.child(folder(), RunMark.FILE), manifest.toJson(invocation, engine, files));
    directory.publish();
    int exitCode = ExitStatus.tell(dataset, notes);
    notes.accept(
        String.format(
            Locale.ROOT,
            "wrote %s: %d series ok, %d failed, %.1f s",
            output.path(),
            count - failed,
            failed,
            manifest.totalSeconds()));
    return exitCode;
  }

  @Override
  public void close() {
    directory.close();
    releaseInput.run();
  }
}
