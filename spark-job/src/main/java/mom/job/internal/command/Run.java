package mom.job.internal.command;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mom.evaluation.Scores;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Progress;
import mom.job.internal.input.Input;
import mom.job.internal.report.Report;
import mom.job.internal.report.RunReport;
import mom.job.internal.spark.ParquetTableWriter;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.RunDirectory;
import mom.job.internal.store.RunFiles;
import mom.job.internal.store.RunMark;
import mom.job.internal.tables.CsvTableWriter;
import mom.job.internal.tables.DriverTable;
import mom.job.internal.tables.TableWriter;
import org.jspecify.annotations.Nullable;

/** A run of fit, apply or evaluate, from locking its output to publishing it. */
public final class Run implements AutoCloseable {
  /** Where and how the run is written, and where it records how far it came. */
  public record Output(
      String path, boolean overwrite, boolean resume, boolean parquet, RunOutcome outcome) {}

  private final Engine engine;
  private final Invocation invocation;
  private final Output output;
  private final Consumer<String> notes;
  private final RunDirectory directory;
  private final Runnable removeShutdownHook;
  private final Manifest manifest = new Manifest();
  private List<Storage.Entry> files = List.of();
  private Runnable releaseInput = () -> {};
  private List<String> closingSummary = List.of();
  private boolean publishing;

  /** Locks the output, so that a bad one is refused before any work is done. */
  public Run(Engine engine, Invocation invocation, Output output, Consumer<String> notes) {
    this.engine = engine;
    this.invocation = invocation;
    this.output = output;
    // As a Progress, the notes tell the planner whether to print technical remarks.
    this.notes = new Progress(notes, null, invocation.isVerbose());
    directory =
        RunDirectory.open(engine.storage(), output.path(), output.overwrite(), output.resume());
    removeShutdownHook = engine.onShutdown(this::interrupt);
  }

  /**
   * Answers Ctrl-C or SIGTERM. It waits for a publication that has begun, and prevents any other.
   */
  private synchronized void interrupt() {
    output.outcome().markInterrupted();
    if (output.outcome().published().isPresent()) {
      notes.accept("interrupted, but " + output.path() + " was published first");
      directory.close();
      return;
    }
    if (!publishing) {
      notes.accept(
          "interrupted, and nothing was published"
              + (invocation.command().equals("apply")
                  ? ""
                  : "; the same command with --resume goes on from the last checkpoint"));
    } else {
      notes.accept(
          "interrupted after a failed publication; the next run on "
              + output.path()
              + " repairs it");
    }
    directory.abandon();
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
    output.outcome().markWriting();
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

  SeriesSet read(Input input) throws IOException {
    files = input.files();
    if (output.overwrite()) {
      for (Storage.Entry file : files) {
        directory.checkOutside(file.path());
      }
    }
    releaseInput = input.series()::release;
    SeriesSet dataset = new SeriesSet(engine, input.series());
    manifest.endStage("read");
    requireLiveSeries(dataset);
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
  void requireLiveSeries(SeriesSet dataset) {
    if (dataset.live().isEmpty()) {
      directory.discard();
    }
    ExitStatus.requireLiveSeries(dataset);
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

  /** Sets the lines that are printed once the run is published. */
  void setClosingSummary(List<String> lines, boolean hasReport) {
    closingSummary = new ArrayList<>(lines);
    if (hasReport) {
      closingSummary.add("report: " + Storage.child(output.path(), Report.FILE_NAME));
    }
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
    manifest.section(RunFiles.FIELD, RunFiles.listAll(engine.storage(), folder()));
    engine
        .storage()
        .writeText(
            Storage.child(folder(), RunMark.FILE), manifest.toJson(invocation, engine, files));
    return moveIntoPlace(dataset, count, failed);
  }

  private synchronized int moveIntoPlace(SeriesSet dataset, int count, int failed)
      throws IOException {
    if (output.outcome().isInterrupted()) {
      throw new InterruptedIOException("interrupted before publication");
    }
    publishing = true;
    directory.publish();
    int exitCode = ExitStatus.tell(dataset, notes);
    output.outcome().markPublished(exitCode);
    notes.accept(
        String.format(
            Locale.ROOT,
            "wrote %s: %d series ok, %d failed, %.1f s",
            output.path(),
            count - failed,
            failed,
            manifest.totalSeconds()));
    closingSummary.forEach(notes);
    return exitCode;
  }

  @Override
  public void close() {
    directory.close();
    removeShutdownHook.run();
    releaseInput.run();
  }
}
