package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.List;
import mom.job.internal.Checks;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.TextInput;
import mom.job.internal.spark.input.FrameInput;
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
      description = "A file, folder, glob or Hadoop URI of delimited text or Parquet. Repeatable.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "A table of Spark's catalog instead.")
  @Nullable String table;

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
      paramLabel = "fail|last",
      description = "What becomes of two values at one time. Default: fail.")
  InputOptions.Duplicates duplicates = InputOptions.Duplicates.FAIL;

  @Mixin ColumnFlags columns;

  /** Checks the options too, so that bad ones are refused before Spark starts. */
  boolean needsSpark() {
    Checks.require(!inputs.isEmpty() || table != null, "--input PATH or --table NAME is needed");
    Checks.require(inputs.isEmpty() || table == null, "give --input or --table, not both");
    Checks.require(!header || !noHeader, "give --header or --no-header, not both");
    return table != null
        || inputs.stream().anyMatch(Storage::isUri)
        || TextInput.isParquet(new LocalStorage(), inputs);
  }

  InputOptions options(List<InputOptions.ValueKind> kinds) {
    return columns
        .options(kinds)
        .inputs(inputs)
        .wide(wide)
        .sequenceRows(sequenceRows)
        .header((header || noHeader) ? header : null)
        .duplicates(duplicates)
        .build();
  }

  Input read(Engine engine, List<InputOptions.ValueKind> kinds, Console console) {
    if (table != null) {
      return FrameInput.table(engine, table, options(kinds), console::note);
    }
    return TextInput.isParquet(engine.storage(), inputs)
        ? FrameInput.parquet(engine, options(kinds), console::note)
        : TextInput.read(engine, options(kinds), console::note);
  }
}
