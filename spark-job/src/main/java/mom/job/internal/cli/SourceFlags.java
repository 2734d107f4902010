package mom.job.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputFiles;
import mom.job.internal.input.InputListing;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.parquet.HadoopSettings;
import mom.job.internal.input.parquet.ParquetInput;
import mom.job.internal.input.text.TextInput;
import mom.job.internal.spark.Engines;
import mom.job.internal.spark.input.FrameInput;
import mom.job.internal.spark.input.SparkSettings;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the series come from. */
final class SourceFlags {
  @Option(
      names = "--input",
      arity = "1..*",
      paramLabel = "PATH",
      description =
          "A file, folder, glob or Hadoop URI of delimited text, workbooks or Parquet; - is standard input. Repeatable.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "A table of Spark's catalog instead.")
  @Nullable String table;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description =
          "The sheet of a workbook, by name or number from 1. Default: the first that holds a table.")
  @Nullable String sheet;

  @Option(names = "--wide", description = "Each column is a series.")
  boolean wide;

  @Option(names = "--sequence-rows", description = "Each row is a series.")
  boolean sequenceRows;

  @Option(names = "--header", description = "The first row names the columns. Default: guessed.")
  boolean header;

  @Option(names = "--no-header", description = "No row names the columns.")
  boolean noHeader;

  @Option(
      names = "--duplicates",
      paramLabel = "fail|last|keep",
      description = "What becomes of rows with one time; keep counts them all. Default: fail.")
  InputOptions.Duplicates duplicates = InputOptions.Duplicates.FAIL;

  @Option(
      names = "--bad-rows",
      paramLabel = "fail|skip",
      description = "What becomes of a row that cannot be read. Default: fail.")
  InputOptions.BadRows badRows = InputOptions.BadRows.FAIL;

  @Mixin ColumnFlags columns;

  /** The listing of this machine's files that {@link #needsSpark} made, if it could. */
  private @Nullable InputListing local;

  /** Checks the options too, so that bad ones are refused before Spark starts. */
  boolean needsSpark() {
    Checks.require(!inputs.isEmpty() || table != null, "--input PATH or --table NAME is needed");
    Checks.require(inputs.isEmpty() || table == null, "give --input or --table, not both");
    Checks.require(!header || !noHeader, "give --header or --no-header, not both");
    if (table != null || inputs.stream().anyMatch(Storage::isUri)) {
      return true;
    }
    try {
      local = InputFiles.list(new LocalStorage(), inputs, columns.id);
      return local.parquet() && Engines.parquetNeedsSpark();
    } catch (BadInputException e) {
      // On Spark the paths may lie in another store. If they do not, reading reports this again.
      return false;
    }
  }

  InputOptions options(List<InputOptions.ValueKind> kinds) {
    InputOptions options = columns.options(kinds);
    options.inputs = inputs;
    options.sheet = sheet;
    options.wide = wide;
    options.sequenceRows = sequenceRows;
    options.duplicates = duplicates;
    options.badRows = badRows;
    options.header = (header || noHeader) ? header : null;
    return options;
  }

  /** Runs the first pass. The series are read when they are first used. */
  Input scan(Engine engine, List<InputOptions.ValueKind> kinds, Console console)
      throws IOException {
    if (table != null) {
      return FrameInput.table(engine, table, options(kinds), console::note);
    }
    Storage storage = engine.storage();
    // A path without a scheme is local unless Hadoop has another default store.
    InputListing listing =
        local != null && !Storage.isUri(storage.canonical("."))
            ? local
            : InputFiles.list(storage, inputs, columns.id);
    Checks.require(
        sheet == null || listing.files().stream().anyMatch(DataFile::isWorkbook),
        "--sheet needs a workbook, but --input names no .xlsx file");
    return listing.parquet()
        ? ParquetInput.read(
            engine,
            listing,
            options(kinds),
            engine.isSpark() ? new SparkSettings() : HadoopSettings.NONE,
            console::note)
        : TextInput.read(engine, listing, options(kinds), console.in(), console::note);
  }
}
