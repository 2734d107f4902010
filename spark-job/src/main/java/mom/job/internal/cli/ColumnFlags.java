package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.List;
import mom.job.internal.Checks;
import mom.job.internal.dataset.Covariates;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which columns are read, and how their cells are written. */
final class ColumnFlags {
  @Option(
      names = "--id",
      paramLabel = "COL",
      description =
          "The column of series ids, by name or number from 1. Default: guessed, else the file's name.")
  @Nullable String id;

  @Option(
      names = "--time",
      paramLabel = "COL",
      description =
          "The column of times; DAY,CLOCK joins two; none counts rows. Default: guessed, else rows count from 1.")
  @Nullable String time;

  @Option(
      names = "--value",
      paramLabel = "COL",
      description =
          "The column of values. Repeat it for a joint symbol or a vector. Default: guessed.")
  List<String> values = new ArrayList<>();

  @Option(
      names = "--covariate",
      paramLabel = "COL",
      description =
          "A column that enters the mean of a continuous model, as it stands in the same row. Repeatable.")
  List<String> covariates = new ArrayList<>();

  @Option(
      names = "--transition-covariate",
      paramLabel = "COL",
      description =
          "A column in which the log odds of each transition against staying are linear, at the row that it leads into. Repeatable.")
  List<String> transitionCovariates = new ArrayList<>();

  @Option(
      names = "--scale-covariate",
      paramLabel = "COL",
      description =
          "A column in which the logarithm of a continuous model's scale is linear. Repeatable.")
  List<String> scaleCovariates = new ArrayList<>();

  @Option(
      names = "--high",
      paramLabel = "COL",
      description = "The column of highs, for the volatility model. Default: guessed.")
  @Nullable String high;

  @Option(
      names = "--low",
      paramLabel = "COL",
      description = "The column of lows, for the volatility model. Default: guessed.")
  @Nullable String low;

  @Option(
      names = "--volume",
      paramLabel = "COL",
      description = "The column of volumes, for the volatility model. Default: guessed.")
  @Nullable String volume;

  @Option(names = "--from", paramLabel = "TIME", description = "Leave out earlier rows.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "TIME", description = "Leave out later rows.")
  @Nullable String to;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  InputOptions.@Nullable Decimal decimal;

  @Option(
      names = "--date-format",
      paramLabel = "PATTERN",
      description = "How times are written, such as dd/MM/yyyy.")
  @Nullable String dateFormat;

  @Option(names = "--charset", paramLabel = "NAME", description = "The text's encoding.")
  @Nullable String charset;

  @Option(names = "--delimiter", paramLabel = "CHAR", description = "What separates cells.")
  @Nullable String delimiter;

  @Option(
      names = "--missing",
      paramLabel = "skip|marginalize|fail",
      description =
          "What becomes of a row without a value. Default: skip for numbers, marginalize for categories.")
  InputOptions.@Nullable Missing missing;

  @Option(
      names = "--missing-values",
      split = ",",
      paramLabel = "TEXT",
      description = "The spellings of a missing value, in place of the usual ones.")
  List<String> missingValues = new ArrayList<>();

  @Option(names = "--pool", description = "One model, named pool, for all series.")
  boolean pool;

  @Option(
      names = "--pool-by",
      paramLabel = "COL",
      description = "One model for each value of this column.")
  @Nullable String poolBy;

  /** Set by a command whose model can use a high, a low and a volume, so that they are guessed. */
  boolean bars;

  FitOptions.Pooling pooling() {
    Checks.require(!pool || poolBy == null, "give --pool or --pool-by, not both");
    return pool
        ? FitOptions.Pooling.ALL
        : poolBy != null ? FitOptions.Pooling.BY_COLUMN : FitOptions.Pooling.NONE;
  }

  InputOptions options(List<InputOptions.ValueKind> kinds) {
    InputOptions options = new InputOptions();
    options.id = id;
    options.time = time;
    options.values = values;
    options.covariates = covariates().columns();
    options.bars = bars;
    options.high = high;
    options.low = low;
    options.volume = volume;
    options.poolBy = poolBy;
    options.from = from;
    options.to = to;
    options.decimal = decimal;
    options.dateFormat = dateFormat;
    options.charset = charset;
    options.delimiter = delimiter;
    options.missing = missing;
    options.missingValues = missingValues;
    options.valueKinds = kinds;
    return options;
  }

  Covariates covariates() {
    return new Covariates(covariates, transitionCovariates, scaleCovariates);
  }

  void setCovariates(Covariates columns) {
    covariates = columns.mean();
    transitionCovariates = columns.transitions();
    scaleCovariates = columns.scale();
  }

  /**
   * Covariates that are not named are those of the stored models, and bars are read if one uses
   * them.
   */
  void follow(StoredRun stored) {
    setCovariates(covariates().or(stored.covariates()));
    bars |= stored.usesBars();
  }

  /** What the value columns must hold under stored models, which need each of them named. */
  List<InputOptions.ValueKind> kindsFor(StoredRun stored) {
    follow(stored);
    Covariates own = stored.covariates();
    Checks.require(
        own.size() == covariates().size() && own.equals(covariates().named(own.columns())),
        "the model takes %d covariate(s) of the mean, %d of the transitions and %d of the scale, in %d column(s); name each with --covariate, --transition-covariate or --scale-covariate, or none to take its own"
            .formatted(
                own.mean().size(), own.transitions().size(), own.scale().size(), own.size()));
    List<InputOptions.ValueKind> kinds = stored.valueKinds();
    Checks.require(
        kinds.isEmpty() || kinds.size() == Math.max(1, values.size()),
        "the model takes " + kinds.size() + " value column(s); name each with --value");
    return kinds;
  }
}
