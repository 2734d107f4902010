package mom.job.internal.cli;

import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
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
    return format == Format.PARQUET && Engines.parquetNeedsSpark();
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

  Run.Output output() {
    String folder = Checks.present(path, "--output DIR");
    Checks.require(!folder.isBlank(), "--output is empty");
    if (tablePrefix != null) {
      Checks.require(
          format == Format.PARQUET || !GivenOptions.names(command).contains("format"),
          "--output-table loads the run's Parquet tables; leave out --format csv");
      format = Format.PARQUET;
    }
    return new Run.Output(folder, overwrite, resume, format == Format.PARQUET, outcome);
  }

  /** Refuses a bad {@code --output-table} before any work is done. */
  void prepareTables(Engine engine) {
    if (tablePrefix != null) {
      CatalogOutput tables = new CatalogOutput(engine, tablePrefix);
      tables.checkLasting();
      tables.prepare();
    }
  }

  /** Takes the exit code of a published run, and gives that of the command. */
  int loadTables(Engine engine, Console console, int exitCode) {
    if (tablePrefix == null || path == null) {
      return exitCode;
    }
    try {
      String run = new CatalogOutput(engine, tablePrefix).load(path);
      console.note("loaded the tables %s_* with run = '%s'".formatted(tablePrefix, run));
      return exitCode;
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      console.note(
          "error: %s was published, but not loaded into the catalog (%s); once that is mended, run the command again with --overwrite"
              .formatted(path, e instanceof BadInputException ? e.getMessage() : e));
      return 1;
    }
  }
}
