package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mom.encoding.EncodingType;
import mom.internal.em.EmSettings;
import mom.job.internal.Checks;
import mom.job.internal.dataset.Assignment;
import mom.job.internal.dataset.Covariates;
import mom.job.internal.dataset.MaxGap;
import mom.job.internal.distributed.SizedTask;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.model.Model;
import mom.model.Parameter;
import mom.model.ScaleTerm;
import mom.model.Term;
import mom.training.Criterion;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the models. Whatever is null or empty comes from a given start, or takes
 * its default.
 *
 * @param states the numbers of states to try, ascending
 * @param scaleTerms null for all that the input allows
 * @param prior null to choose it from the data
 */
public record FitOptions(
    EncodeOptions encode,
    @Nullable MaxGap maxGap,
    Pooling pooling,
    List<Integer> states,
    Criterion select,
    @Nullable Integer order,
    @Nullable ObservationKind observations,
    Covariates covariates,
    @Nullable Set<ScaleTerm> scaleTerms,
    @Nullable Set<Term> shared,
    @Nullable Integer conditionOn,
    @Nullable Integer restarts,
    long seed,
    Set<Parameter> frozen,
    @Nullable Double prior,
    @Nullable Double duration,
    int maxIterations,
    double tolerance,
    boolean plain)
    implements Serializable {

  /** Which series share a model. */
  public enum Pooling {
    NONE,
    ALL,
    BY_COLUMN;

    /** A series' pool, given its value in the {@code --pool-by} column. */
    public @Nullable String poolOf(@Nullable String column) {
      return this == ALL ? "pool" : column;
    }
  }

  /** Gathers and checks the options, from the command line or from Spark ML's parameters. */
  public static final class Builder {
    public List<EncodingType> types = List.of();
    public List<Integer> bins = List.of();
    public List<EncodeOptions.Binning> binnings = List.of();
    public List<double[]> edges = List.of();
    public boolean binsPerSeries;
    public @Nullable MaxGap maxGap;
    public Pooling pooling = Pooling.NONE;
    private List<Integer> states = List.of();
    public Criterion select = Criterion.EVIDENCE;
    public @Nullable Integer order;
    public @Nullable ObservationKind observations;
    public Covariates covariates = Covariates.NONE;
    public @Nullable Set<ScaleTerm> scaleTerms;
    public @Nullable Set<Term> shared;
    public @Nullable Integer conditionOn;
    public @Nullable Integer restarts;
    public long seed;
    public Set<Parameter> frozen = Set.of();
    public @Nullable Double prior;
    public @Nullable Double duration;
    public int maxIterations = EmSettings.DEFAULT_MAX_ITERATIONS;
    public double tolerance = EmSettings.DEFAULT_TOLERANCE;
    public boolean plain;

    public void states(int least, int most) {
      Checks.within(least, 1, Model.MAX_STATES, "--states");
      Checks.within(most, least, Model.MAX_STATES, "the end of --states");
      states = IntStream.rangeClosed(least, most).boxed().toList();
    }

    /** Checks the options for so many value columns. */
    public FitOptions build(int columns) {
      Checks.within(order, 0, Model.MAX_ORDER, "--order");
      Checks.within(conditionOn, 0, 1_000_000_000, "--condition-on");
      Checks.within(restarts, 1, EmSettings.MAX_RESTARTS, "--restarts");
      Checks.within(maxIterations, 0, Integer.MAX_VALUE, "--max-iterations");
      Checks.require(
          tolerance >= 0 && tolerance < 1,
          "--tolerance must be at least 0 and below 1, not " + tolerance);
      Checks.require(
          prior == null || prior == 0 || (prior >= 1e-9 && prior <= 1e9),
          "--prior must be auto, 0, or from 1e-9 to 1e9");
      Checks.require(
          duration == null || (duration > 1 && duration <= 1e9),
          "--duration must be above 1, and at most 1e9");
      Checks.require(
          duration == null || !Objects.equals(prior, 0.0),
          "--duration is a prior, which --prior 0 switches off; drop one of the two");
      Checks.require(
          observations != ObservationKind.INDEPENDENT || order == null || order == 1,
          "independent observations have no --order");
      new EncodeOptions(types, bins, binnings, edges, binsPerSeries).check(columns);
      Checks.require(
          columns == 1 || covariates.scale().isEmpty(),
          "--scale-covariate needs a model of one --value column");
      EncodeOptions encode =
          new EncodeOptions(types, bins, binnings, edges, binsPerSeries && pooling != Pooling.NONE)
              .orTypes(ObservationKind.orDefault(observations).defaultEncoding());
      return new FitOptions(
          encode,
          maxGap,
          pooling,
          states,
          select,
          order,
          observations,
          covariates,
          scaleTerms,
          shared,
          conditionOn,
          restarts,
          seed,
          frozen,
          prior,
          duration,
          maxIterations,
          tolerance,
          plain);
    }
  }

  /**
   * Returns the settings of one search. In the discrete family, order 0 stands for independent
   * observations.
   */
  EmSettings settings(int stateCount, int settledOrder, int history, int usualRestarts) {
    return new EmSettings(
            stateCount,
            settledOrder,
            history,
            restarts != null ? restarts : usualRestarts,
            seed,
            prior,
            maxIterations,
            tolerance,
            plain,
            frozen,
            duration)
        .withRestartsAsked(restarts != null);
  }

  /**
   * Says why an option has no meaning for a kind of model, if one has none.
   *
   * @param givenStates whether labels or a start for p were given
   */
  public Optional<String> conflict(ObservationKind kind, boolean givenStates) {
    String continuous = " needs --observations gaussian, student-t, poisson or volatility";
    Map<String, Boolean> conflicts = new LinkedHashMap<>();
    conflicts.put(
        "--transition-covariate needs --observations gaussian, student-t or poisson",
        !covariates.transitions().isEmpty()
            && (kind.emission() == null || kind == ObservationKind.VOLATILITY));
    conflicts.put(
        "--scale-covariate needs --observations gaussian, student-t or volatility",
        !covariates.scale().isEmpty() && (kind.emission() == null || !kind.emission().hasScale()));
    conflicts.put(
        "--scale-terms needs --observations volatility",
        scaleTerms != null && kind != ObservationKind.VOLATILITY);
    conflicts.put(
        "--observations " + kind + " takes its values as they stand; drop --encode",
        !kind.defaultEncoding().isEmpty()
            && !encode.types().isEmpty()
            && !encode.types().equals(kind.defaultEncoding()));
    if (kind.emission() == null) {
      conflicts.put(
          "--covariate enters the mean of a regression, and so" + continuous,
          !covariates.mean().isEmpty());
      conflicts.put("--shared names terms of a regression, and so" + continuous, shared != null);
      conflicts.put(
          "--order 0" + continuous + "; for symbols, use --observations independent",
          Objects.equals(order, 0));
    } else {
      conflicts.put(
          "--observations "
              + kind
              + " models the values themselves, with no bins; drop --bins, --binning and --edges",
          !encode.bins().isEmpty() || !encode.binnings().isEmpty() || !encode.edges().isEmpty());
      conflicts.put(
          "--observations " + kind + " needs numbers, which --encode category does not give",
          encode.types().contains(EncodingType.CATEGORY));
    }
    if (kind == ObservationKind.VOLATILITY) {
      conflicts.put(
          "the levels of --observations volatility already share all but their scale; drop --shared",
          shared != null);
      conflicts.put(
          "--observations volatility has a fixed p, and so takes no --labels or --start-p; --duration sets how long a level lasts",
          givenStates);
    }
    return conflicts.entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Returns the scale terms that a new volatility model may use. */
  public Set<ScaleTerm> allowedScaleTerms() {
    return scaleTerms == null ? Set.of(ScaleTerm.values()) : scaleTerms;
  }

  /** Gives each series its pool's model, or one of its own. */
  public Assignment assignment() {
    Pooling pools = pooling;
    return new Assignment(
        maxGap,
        (series, warnings) -> Objects.requireNonNullElse(pools.poolOf(series.pool()), series.id()));
  }

  /** Roughly the nanoseconds that one step of data adds to a round of a cold fit. */
  public double stepCost() {
    return SizedTask.stepCost(
        (states.isEmpty()
                ? List.of(ObservationKind.orDefault(observations).defaultStates())
                : states)
            .stream()
                .map(
                    count ->
                        settings(
                            count,
                            1,
                            0,
                            observations == ObservationKind.VOLATILITY
                                ? 1
                                : EmSettings.DEFAULT_RESTARTS))
                .toList());
  }
}
