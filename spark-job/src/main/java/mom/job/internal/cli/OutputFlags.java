package mom.job.internal.cli;

import java.io.IOException;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.command.Run;
import mom.job.internal.command.RunOutcome;
import mom.job.internal.engine.Engine;
import mom.job.internal.pipeline.results.Regimes;
import mom.job.internal.spark.Engines;
import mom.job.internal.spark.catalog.CatalogOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a run directory goes, and what is in it. */
final class OutputFlags {
  /** How tables are stored. */
  enum Format {
    CSV,
    PARQUET
  }

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The run directory. It appears whole or not at all.")
  @Nullable String path;

  @Option(
      names = "--output-table",
      paramLabel = "PREFIX",
      description = "Also load the tables into Spark's catalog, as PREFIX_summary and so on.")
  @Nullable String tablePrefix;

  @Option(names = "--overwrite", description = "Replace a run directory that holds only its run.")
  boolean overwrite;

  @Option(names = "--resume", description = "Go on with an interrupted run.")
  boolean resume;

  @Option(
      names = "--format",
      paramLabel = "csv|parquet",
      description = "The tables' format. Default: csv; parquet with --output-table.")
  Format format = Format.CSV;

  @Option(names = "--no-regimes", description = "Leave out the table of observations.")
  boolean noRegimes;

  @Option(
      names = "--no-probabilities",
      description = "In that table, give only the likeliest state and its probability.")
  boolean noProbabilities;

  @Option(names = "--no-report", description = "Leave out report.html.")
  boolean noReport;

  @Spec(Spec.Target.MIXEE)
  CommandLine.Model.CommandSpec command;

  final RunOutcome outcome = new RunOutcome();

  Regimes regimes() {
    return noRegimes ? Regimes.NONE : noProbabilities ? Regimes.LIKELIEST : Regimes.ALL;
  }

  boolean needsSpark() {
    return tablePrefix != null || (format == Format.PARQUET && Engines.parquetNeedsSpark());
  }

  /** A command's flags; unset ones if it writes no run directory. */
  static OutputFlags of(CommandLine.Model.CommandSpec command) {
    for (CommandLine.Model.CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof OutputFlags flags) {
        return flags;
      }
    }
    return new OutputFlags();
  }

  private String path() {
    return Checks.present(path, "--output DIR");
  }

  /** Refuses bad flags, and settles the format. */
  void check() {
    Checks.require(!path().isBlank(), "--output is empty");
    if (tablePrefix != null) {
      Checks.require(
          format == Format.PARQUET || !GivenOptions.names(command).contains("format"),
          "--output-table loads the run's Parquet tables; leave out --format csv");
      format = Format.PARQUET;
    }
  }

  /** Refuses a bad {@code --output-table} before any work is done. */
  void prepareTables(Engine engine) {
    if (tablePrefix != null) {
      CatalogOutput tables = new CatalogOutput(engine, tablePrefix);
      tables.checkLasting();
      tables.prepare();
    }
  }

  /** Fills and publishes a run, and returns its exit code. */
  interface Work {
    int on(Run run) throws IOException;
  }

  /** Does the work with the output locked, loads any catalog tables, and returns the exit code. */
  int write(Engine engine, Work work) throws IOException {
    Run.Output output =
        new Run.Output(path(), overwrite, resume, format == Format.PARQUET, outcome);
    try (Run run = new Run(engine, GivenOptions.invocation(command), output)) {
      int exitCode = work.on(run);
      return tablePrefix == null || loadTables(engine, tablePrefix) ? exitCode : ExitStatus.FAILED;
    }
  }

  /** Returns whether it succeeded. */
  private boolean loadTables(Engine engine, String prefix) {
    try {
      String run = new CatalogOutput(engine, prefix).load(path());
      engine.progress().accept("loaded the tables %s_* with run = '%s'".formatted(prefix, run));
      return true;
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      engine
          .progress()
          .accept(
              "error: %s was published, but not loaded into the catalog (%s); once that is mended, run the command again with --overwrite"
                  .formatted(path, e instanceof BadInputException ? e.getMessage() : e));
      return false;
    }
  }
}
