package mom.job.internal.cli;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.inference.Viterbi;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.dataset.Covariates;
import mom.job.internal.distributed.Plan;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.StartFiles;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.StoredRun;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

/** The options of {@code fit} that Spark ML takes as text, because it has no parameter for them. */
@Command(name = "fit")
public final class FitArguments {
  @Mixin SourceFlags source;
  @Mixin TrainFlags train;
  @Mixin ResultFlags results;
  private Set<String> given = Set.of();

  private FitArguments() {}

  /**
   * Parses the options, for a table whose columns are id, time, the values, the covariates and
   * perhaps the pool.
   */
  public static FitArguments parse(
      List<String> arguments, int valueColumns, Covariates covariates, boolean poolColumn) {
    FitArguments parsed = new FitArguments();
    CommandLine parser =
        new CommandLine(CommandLine.Model.CommandSpec.create())
            .addSubcommand(parsed)
            .setExpandAtFiles(false);
    Choices.register(parser);
    try {
      parsed.given =
          GivenOptions.names(
              parser
                  .parseArgs(
                      Stream.concat(Stream.of("fit"), arguments.stream()).toArray(String[]::new))
                  .subcommand()
                  .commandSpec());
    } catch (ParameterException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    Checks.require(
        Collections.disjoint(
            parsed.given,
            Set.of(
                "input",
                "table",
                "wide",
                "sequence-rows",
                "id",
                "time",
                "value",
                "covariate",
                "transition-covariate",
                "scale-covariate",
                "pool-by")),
        "the data frame is the input, with a row for each observation; name its columns with idCol, timeCol, valueCols, covariateCols, transitionCovariateCols, scaleCovariateCols and poolCol");
    Checks.require(
        parsed.source.duplicates != InputOptions.Duplicates.KEEP,
        "results are joined back by id and time, so --duplicates keep cannot serve; number the rows and use that as timeCol");
    ColumnFlags columns = parsed.source.columns;
    columns.id = "1";
    columns.time = "2";
    columns.values = IntStream.range(3, 3 + valueColumns).mapToObj(Integer::toString).toList();
    columns.setCovariates(
        covariates.named(
            IntStream.range(0, covariates.size())
                .mapToObj(i -> Integer.toString(3 + valueColumns + i))
                .toList()));
    columns.poolBy = poolColumn ? Integer.toString(3 + valueColumns + covariates.size()) : null;
    return parsed;
  }

  public boolean has(String option) {
    return given.contains(option);
  }

  /** Returns the checked options, after the caller has added its typed ones. */
  public FitOptions options(Consumer<FitOptions.Builder> typed) {
    FitOptions.Builder builder = train.builder(source.columns);
    typed.accept(builder);
    return train.checked(builder, source.columns);
  }

  public Plan plan() {
    return train.plan;
  }

  public Viterbi.Variant viterbi() {
    return results.viterbi;
  }

  public StartFiles startFiles(Storage storage, FitOptions options) throws IOException {
    return train.start.read(storage, source, options.states());
  }

  public InputOptions inputForTraining(FitOptions options, StartFiles start) {
    return source.options(start.valueKinds(options, source.columns::kindsFor));
  }

  public InputOptions inputUnder(StoredRun models) {
    return source.options(source.columns.kindsFor(models));
  }
}
