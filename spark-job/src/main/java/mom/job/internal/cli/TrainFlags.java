package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mom.internal.em.EmSettings;
import mom.job.internal.Checks;
import mom.job.internal.EnumNames;
import mom.job.internal.distributed.Plan;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.ObservationKind;
import mom.model.Parameter;
import mom.model.ScaleTerm;
import mom.model.Term;
import mom.training.Criterion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The models' shape, and how they are trained. */
final class TrainFlags {
  private static final Pattern STATES =
      Pattern.compile("\\s*(\\d{1,9})(?:\\s*\\.\\.\\s*(\\d{1,9}))?\\s*");

  @Mixin EncodeFlags encode;

  @Option(
      names = "--states",
      paramLabel = "K|A..B",
      description =
          "The number of hidden states, or a range to choose from. Default: 2; 12 for volatility.")
  @Nullable String states;

  @Option(
      names = "--select",
      paramLabel = "evidence|bic|aic|holdout",
      description = "How to choose within a range. Default: evidence.")
  Criterion select = Criterion.EVIDENCE;

  @Option(
      names = "--order",
      paramLabel = "P",
      description =
          "The next observation depends on the last P. Default: 1; 0 for poisson and volatility.")
  @Nullable Integer order;

  @Option(
      names = "--observations",
      paramLabel = "KIND",
      description =
          "With bins: markov (the default), or independent for a plain hidden Markov model. Without: gaussian or student-t for an autoregression in each state, poisson for counts, or volatility for ordered levels of volatility.")
  @Nullable ObservationKind observations;

  @Option(
      names = "--shared",
      split = ",",
      paramLabel = "TERM",
      description =
          "What is the same in all states of a continuous model: intercept, ar, covariates or scale.")
  List<Term> shared = new ArrayList<>();

  @Option(
      names = "--scale-terms",
      split = ",",
      paramLabel = "TERM",
      description =
          "Which of leverage, recent, range and volume the volatility model uses, or none. Default: all that the input allows.")
  List<String> scaleTerms = new ArrayList<>();

  @Option(
      names = "--condition-on",
      paramLabel = "N",
      description = "The first N observations are history only. Default: 0.")
  @Nullable Integer conditionOn;

  @Option(
      names = "--prior",
      paramLabel = "auto|W",
      description =
          "Pseudo-observations in each row of q, or in each regression; 0 is maximum likelihood. Default: auto.")
  String prior = "auto";

  @Option(
      names = "--duration",
      paramLabel = "N",
      description = "The prior expects a regime to last N steps. Default: from the data.")
  @Nullable Double duration;

  @Mixin StartFlags start;

  @Option(
      names = "--freeze",
      split = ",",
      paramLabel = "PART",
      description = "Leave p, q or mu as they start.")
  List<Parameter> frozen = new ArrayList<>();

  @Option(
      names = "--restarts",
      paramLabel = "R",
      description =
          "Starts for each model. Default: 32, or 8 if those agree; 1 with a given start; a few with --previous.")
  @Nullable Integer restarts;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the random starts. Default: 0.")
  long seed;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The most updates of a restart. Default: ${DEFAULT-VALUE}.")
  int maxIterations = EmSettings.DEFAULT_MAX_ITERATIONS;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "Stop when an update gains less than this share of the objective; 0 never does. Default: ${DEFAULT-VALUE}.")
  double tolerance = EmSettings.DEFAULT_TOLERANCE;

  @Option(
      names = "--plain",
      description = "Plain EM on every restart to the end: no extrapolation or screening.")
  boolean plain;

  @Option(
      names = "--plan",
      paramLabel = "auto|reduce|task",
      description =
          "reduce: E-steps in tasks, M-steps on the driver. task: a model's whole EM in one task. Default: auto.")
  Plan plan = Plan.AUTO;

  /** Whether options that are not given may yet come from a previous run. */
  boolean followsPrevious;

  /** Checks the options and gathers them. */
  FitOptions options(ColumnFlags columns) {
    return checked(builder(columns), columns);
  }

  FitOptions.Builder builder(ColumnFlags columns) {
    FitOptions.Builder options = new FitOptions.Builder();
    options.pooling = columns.pooling();
    options.select = select;
    options.order = order;
    options.observations = observations;
    options.shared = shared.isEmpty() ? null : Set.copyOf(shared);
    options.covariates = columns.covariates();
    options.scaleTerms = scaleTerms();
    options.conditionOn = conditionOn;
    options.restarts = restarts;
    options.seed = seed;
    options.frozen = Set.copyOf(frozen);
    options.prior = prior.strip().equalsIgnoreCase("auto") ? null : Checks.number(prior, "--prior");
    options.duration = duration;
    options.maxIterations = maxIterations;
    options.tolerance = tolerance;
    options.plain = plain;
    encode.addTo(options);
    if (states != null) {
      Matcher range = STATES.matcher(states);
      Checks.require(
          range.matches(),
          "--states takes a number or a range such as 1..5, not \"" + states + "\"");
      int least = Integer.parseInt(range.group(1));
      options.states(least, range.group(2) == null ? least : Integer.parseInt(range.group(2)));
    }
    return options;
  }

  private @Nullable Set<ScaleTerm> scaleTerms() {
    if (scaleTerms.size() == 1 && scaleTerms.get(0).strip().equalsIgnoreCase("none")) {
      return Set.of();
    }
    return scaleTerms.isEmpty()
        ? null
        : scaleTerms.stream()
            .map(name -> EnumNames.parse("--scale-terms", name, ScaleTerm.values()))
            .collect(Collectors.toSet());
  }

  FitOptions checked(FitOptions.Builder builder, ColumnFlags columns) {
    FitOptions options = builder.build(Math.max(1, columns.values.size()));
    start.check(options.states());
    columns.bars |=
        options.observations() == ObservationKind.VOLATILITY
            && ScaleTerm.needBars(options.allowedScaleTerms());
    // Otherwise the kind comes from a stored model, and is checked for each series.
    if (options.observations() != null || (start.init == null && !followsPrevious)) {
      options
          .conflict(
              ObservationKind.orDefault(options.observations()),
              start.labels != null || start.startP != null)
          .ifPresent(reason -> Checks.require(false, reason));
      Checks.require(
          columns.bars || (columns.high == null && columns.low == null && columns.volume == null),
          "--high, --low and --volume serve the terms range and volume of --observations volatility, and no other model");
    }
    return options;
  }
}
