package mom.job.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import mom.inference.Viterbi;
import mom.job.internal.BadInputException;
import mom.job.internal.command.StartFiles;
import mom.job.internal.distributed.Plan;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.StoredRun;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

/** The options of {@code fit} that need no files of their own, for callers that bring the data. */
@Command(name = "fit")
public final class FitArguments {
  @Mixin SourceFlags source;
  @Mixin TrainFlags train;
  @Mixin ResultFlags results;

  private FitArguments() {}

  /**
   * Parses and checks options as the command does.
   *
   * @throws IllegalArgumentException if they are wrong
   */
  public static FitArguments parse(List<String> arguments) {
    FitArguments parsed = new FitArguments();
    CommandLine parser =
        new CommandLine(CommandLine.Model.CommandSpec.create())
            .addSubcommand(parsed)
            .setExpandAtFiles(false);
    Choices.register(parser);
    try {
      parser.parseArgs(Stream.concat(Stream.of("fit"), arguments.stream()).toArray(String[]::new));
      Checks.require(
          parsed.source.inputs.isEmpty()
              && parsed.source.table == null
              && !parsed.source.wide
              && !parsed.source.sequenceRows,
          "the data frame is the input, with a row for each observation");
      FitOptions unused = parsed.options();
      return parsed;
    } catch (ParameterException | BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  public FitOptions options() {
    return train.options(source.columns);
  }

  public Plan plan() {
    return train.plan;
  }

  public Viterbi.Variant viterbi() {
    return results.viterbi;
  }

  public StartFiles startFiles(Storage storage) throws IOException {
    return train.start.read(storage, source, options().states());
  }

  public InputOptions inputForTraining(StartFiles startFiles) {
    return source.options(train.kinds(startFiles, source.columns));
  }

  public InputOptions inputUnder(StoredRun models) {
    return source.options(source.columns.kindsFor(models));
  }
}
