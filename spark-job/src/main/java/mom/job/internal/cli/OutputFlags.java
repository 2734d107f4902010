package mom.job.internal.cli;

import mom.job.internal.Checks;
import mom.job.internal.command.Run;
import mom.job.internal.command.RunOutcome;
import mom.job.internal.spark.Engines;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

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

  @Option(names = "--overwrite", description = "Replace a run directory that holds only its run.")
  boolean overwrite;

  @Option(names = "--resume", description = "Go on with an interrupted run.")
  boolean resume;

  @Option(
      names = "--format",
      paramLabel = "csv|parquet",
      description = "The tables' format. Default: csv.")
  Format format = Format.CSV;

  @Option(names = "--no-regimes", description = "Leave out the table of observations.")
  boolean noRegimes;

  @Option(names = "--no-report", description = "Leave out report.html.")
  boolean noReport;

  final RunOutcome outcome = new RunOutcome();

  boolean needsSpark() {
    return format == Format.PARQUET && Engines.parquetNeedsSpark();
  }

  Run.Output output() {
    String folder = Checks.present(path, "--output DIR");
    Checks.require(!folder.isBlank(), "--output is empty");
    return new Run.Output(folder, overwrite, resume, format == Format.PARQUET, outcome);
  }
}
