package mom.job.internal.command;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import mom.evaluation.Scores;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.dataset.Tally;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.fit.Starts;
import mom.job.internal.report.Report;
import mom.job.internal.report.RunReport;
import mom.job.internal.spark.ParquetFormat;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.RunDirectory;
import mom.job.internal.store.RunFiles;
import mom.job.internal.store.RunMark;
import mom.job.internal.tables.PartFiles;
import mom.job.internal.tables.Table;
import mom.job.internal.tables.TableFormat;
import org.jspecify.annotations.Nullable;

/** A run of fit, apply or evaluate, from locking its output to publishing it. */
public final class Run implements AutoCloseable {
  /** Where and how the run is written, and where it records how far it came. */
  public record Output(
      String path, boolean overwrite, boolean resume, boolean parquet, RunOutcome outcome) {}

  /** A few megabytes of Parquet. */
  private static final long ROWS_OF_A_SMALL_RUN = 100_000;

  /** Up to so many series, every table but that of the observations is small. */
  private static final long SERIES_OF_SMALL_TABLES = 2000;

  private final Engine engine;
  private final Invocation invocation;
  private final Output output;
  private final Consumer<String> notes;
  private final RunDirectory directory;
  private final Runnable removeShutdownHook;
  private final Manifest manifest = new Manifest();
  private List<Storage.Entry> files = List.of();
  private Runnable releaseResults = () -> {};
  private long rows;
  private long seriesCount;

  private boolean publishing;

  /** Locks the output, so that a bad one is refused before any work is done. */
  public Run(Engine engine, Invocation invocation, Output output) {
    this.engine = engine;
    this.invocation = invocation;
    this.output = output;
    notes = engine.progress();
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

  String folder() {
    output.outcome().markWriting();
    return directory.staging();
  }

  TableFormat format() {
    return output.parquet() ? new ParquetFormat() : TableFormat.CSV;
  }

  /** Tells the user now, and again in {@code run.json} and the report. */
  void warn(String warning) {
    notes.accept("warning: " + warning);
    manifest.warnings().add(warning);
  }

  /** Checks where the input lies, and reads it. */
  SurveyedSeries read(Input input, Supplier<SurveyedSeries> reading) throws IOException {
    files = input.files();
    if (output.overwrite()) {
      for (Storage.Entry file : files) {
        directory.checkOutside(file.path());
      }
    }
    SurveyedSeries series = reading.get();
    rows = series.survey().rows();
    seriesCount = series.survey().series();
    manifest.endStage("read");
    return series;
  }

  /** Opens the checkpoints, and returns a planner that saves into them. */
  Planner planner(SurveyedSeries input, Starts starts, Plan plan) throws IOException {
    long given = starts.check(input.series(), input.assignment());
    String folder = directory.progress();
    Resumption.check(
        engine.storage(),
        folder,
        invocation,
        input.survey().checksum(),
        given,
        output.resume() ? notes : note -> {});
    return new Planner(engine, plan, Checkpoints.in(engine, folder));
  }

  /** Caches the results until their tables are written. */
  <T> Data<T> keep(Data<T> results) {
    releaseResults = results::release;
    return results.cacheWhole();
  }

  /** Ends the run as bad input if no series is left. */
  void requireLiveSeries(Tally tally) {
    if (tally.live() == 0) {
      directory.discard();
    }
    ExitStatus.requireLiveSeries(tally);
  }

  /** Returns the error that ends the run as bad input, which leaves no checkpoints behind. */
  BadInputException refusal(String message) {
    directory.discard();
    return new BadInputException(message);
  }

  /** Writes the tables, which is the last use of the results. Returns the rows of each by name. */
  <T> Map<String, Long> write(Data<T> results, List<PartFiles.Output<T>> outputs)
      throws IOException {
    // Parquet keeps a file for each part, and an object store takes requests for each.
    boolean partsCost = output.parquet() || !engine.storage().renamesAtomically(folder());
    Predicate<Table<T>> isSmall =
        table ->
            partsCost
                && (table.name().equals("regimes")
                    ? rows < ROWS_OF_A_SMALL_RUN
                    : seriesCount <= SERIES_OF_SMALL_TABLES);
    try (PartFiles parts = new PartFiles(engine.storage(), folder())) {
      Map<String, Long> counts = parts.write(results, outputs, isSmall);
      // Executors that hold no cached block can be given back while the driver joins the parts.
      results.release();
      parts.finish();
      return counts;
    }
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

  /** Returns where the report will lie once the run is published. */
  String reportPath() {
    return Storage.child(output.path(), Report.FILE_NAME);
  }

  /** Makes the run directory appear, says how the run went, and returns the exit code. */
  int publish(Tally tally, List<String> closingSummary) throws IOException {
    manifest.count("series", tally.series());
    manifest.count("ok", tally.live());
    manifest.count("failed", tally.failures().series());
    manifest.count("warned", tally.warnings().series());
    manifest.endStage("write");
    manifest.section(RunFiles.FIELD, RunFiles.listAll(engine.storage(), folder()));
    engine
        .storage()
        .writeText(
            Storage.child(folder(), RunMark.FILE), manifest.toJson(invocation, engine, files));
    return moveIntoPlace(tally, closingSummary);
  }

  private synchronized int moveIntoPlace(Tally tally, List<String> closingSummary)
      throws IOException {
    if (output.outcome().isInterrupted()) {
      throw new InterruptedIOException("interrupted before publication");
    }
    publishing = true;
    directory.publish();
    int exitCode = ExitStatus.tell(tally, notes);
    output.outcome().markPublished(exitCode);
    notes.accept(
        String.format(
            Locale.ROOT,
            "wrote %s: %d series ok, %d failed, %.1f s",
            output.path(),
            tally.live(),
            tally.failures().series(),
            manifest.totalSeconds()));
    closingSummary.forEach(notes);
    return exitCode;
  }

  @Override
  public void close() {
    directory.close();
    removeShutdownHook.run();
    releaseResults.run();
  }
}
