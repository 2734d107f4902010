package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mom.internal.em.EmSettings;
import mom.job.internal.command.StartFiles;
import mom.job.internal.distributed.Plan;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.store.StoredRun;
import mom.model.Model;
import mom.model.Parameter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The models' shape, and how they are trained. */
final class TrainFlags {
  private static final Pattern STATES =
      Pattern.compile("\\s*(\\d{1,9})(?:\\s*\\.\\.\\s*(\\d{1,9}))?\\s*");

  /** What the next symbol depends on, besides the hidden state. */
  enum Observations {
    MARKOV,
    INDEPENDENT
  }

  @Mixin EncodeFlags encode;

  @Option(
      names = "--states",
      paramLabel = "K|A..B",
      description = "The number of hidden states, or a range to choose from. Default: 2.")
  @Nullable String states;

  @Option(
      names = "--select",
      paramLabel = "bic|aic|holdout",
      description = "How to choose within a range. Default: bic.")
  FitOptions.Criterion select = FitOptions.Criterion.BIC;

  @Option(
      names = "--order",
      paramLabel = "P",
      description = "The next symbol depends on the last P. Default: 1.")
  @Nullable Integer order;

  @Option(
      names = "--observations",
      paramLabel = "KIND",
      description = "markov (the default), or independent for a plain hidden Markov model.")
  @Nullable Observations observations;

  @Option(
      names = "--condition-on",
      paramLabel = "N",
      description = "The first N observations are history only. Default: 0.")
  @Nullable Integer conditionOn;

  @Option(
      names = "--prior",
      paramLabel = "auto|W",
      description = "Pseudo-observations in each row of q; 0 is maximum likelihood. Default: auto.")
  String prior = "auto";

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
          "Starts for each model. Default: 32; 1 with a given start; a few with --previous.")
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

  /** Checks the options and gathers them. */
  FitOptions options(ColumnFlags columns) {
    Checks.within(order, 1, Model.MAX_ORDER, "--order");
    Checks.within(conditionOn, 0, 1_000_000_000, "--condition-on");
    Checks.within(restarts, 1, EmSettings.MAX_RESTARTS, "--restarts");
    Checks.within(maxIterations, 0, Integer.MAX_VALUE, "--max-iterations");
    Checks.require(
        tolerance >= 0 && tolerance < 1,
        "--tolerance must be at least 0 and below 1, not " + tolerance);
    Checks.require(
        observations != Observations.INDEPENDENT || order == null || order == 1,
        "independent observations have no --order");
    List<Integer> counts = stateCounts();
    start.check(counts);
    return new FitOptions(
        encode.options(columns),
        columns.pooling(),
        counts,
        select,
        order,
        observations == null ? null : observations == Observations.INDEPENDENT,
        conditionOn,
        restarts,
        seed,
        Set.copyOf(frozen),
        priorWeight(),
        maxIterations,
        tolerance,
        plain);
  }

  /** What the value columns must hold: as {@code --encode} says, or else as the start has them. */
  List<InputOptions.ValueKind> kinds(StartFiles startFiles, ColumnFlags columns) {
    StoredRun init = startFiles.init();
    return !encode.kinds().isEmpty() || init == null ? encode.kinds() : columns.kindsFor(init);
  }

  private List<Integer> stateCounts() {
    if (states == null) {
      return List.of();
    }
    Matcher range = STATES.matcher(states);
    Checks.require(
        range.matches(), "--states takes a number or a range such as 1..5, not \"" + states + "\"");
    int least = Integer.parseInt(range.group(1));
    int most = range.group(2) == null ? least : Integer.parseInt(range.group(2));
    Checks.within(least, 1, Model.MAX_STATES, "--states");
    Checks.within(most, least, Model.MAX_STATES, "the end of --states");
    return IntStream.rangeClosed(least, most).boxed().toList();
  }

  private @Nullable Double priorWeight() {
    if (prior.strip().equalsIgnoreCase("auto")) {
      return null;
    }
    double weight = Checks.number(prior, "--prior");
    Checks.require(
        weight == 0 || (weight >= 1e-9 && weight <= 1e9),
        "--prior must be auto, 0, or from 1e-9 to 1e9");
    return weight;
  }
}
