package mom.job.internal.pipeline.fit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesEncoding;
import mom.internal.em.EmSettings;
import mom.internal.em.Family;
import mom.internal.em.Start;
import mom.internal.em.TrainingTask;
import mom.internal.family.Families;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.store.StoredRun;
import mom.model.ContinuousModel;
import mom.model.RegimeModel;
import mom.model.Term;
import org.jspecify.annotations.Nullable;

/**
 * The shape of one model, settled from the options and its given start.
 *
 * @param order 0 for independent observations
 * @param exact a start to use as it is
 * @param earlier a model to go on from, if its encoding turns out to suit
 */
record ModelSpec(
    ObservationKind kind,
    List<Integer> states,
    int order,
    int conditionOn,
    Set<Term> shared,
    @Nullable RegimeModel exact,
    @Nullable RegimeModel earlier) {
  /** What the options leave open is as the given model has it, and otherwise the default. */
  static ModelSpec of(
      List<SeriesProfile.ValueColumn> columns, FitOptions options, Initialization initialization) {
    RegimeModel exact = initialization.exact();
    RegimeModel previous = initialization.earlier();
    RegimeModel like =
        exact != null
            ? exact
            : previous != null && suits(previous, columns, options) ? previous : null;
    ObservationKind kind =
        options.observations() != null || like == null
            ? ObservationKind.orDefault(options.observations())
            : ObservationKind.of(like);
    options
        .conflict(kind, initialization.labels() != null || initialization.p() != null)
        .ifPresent(
            reason -> {
              throw new SeriesProblem(reason);
            });
    int order =
        kind == ObservationKind.INDEPENDENT
            ? 0
            : Objects.requireNonNullElse(
                options.order(), like == null ? kind.defaultOrder() : like.order());
    Set<Term> shared =
        Objects.requireNonNullElse(
            options.shared(),
            like instanceof ContinuousModel continuous ? continuous.shared() : Set.of());
    int conditionOn =
        Math.max(
            kind.emission() == null ? 0 : order,
            Objects.requireNonNullElse(
                options.conditionOn(), exact == null ? 0 : exact.conditionOn()));
    if (exact != null) {
      checkAgainstInit(exact, kind, options, initialization);
    }
    // Under a range of states, an earlier model keeps the number that it has.
    boolean sameStates =
        like != null && (options.states().isEmpty() || options.states().contains(like.states()));
    List<Integer> states =
        like != null && sameStates
            ? List.of(like.states())
            : options.states().isEmpty()
                ? List.of(defaultStates(kind, initialization))
                : options.states();
    return new ModelSpec(
        kind, states, order, conditionOn, shared, exact, exact == null ? like : null);
  }

  /**
   * Whether an earlier model takes the same columns, and is of the family that the options ask for.
   */
  private static boolean suits(
      RegimeModel model, List<SeriesProfile.ValueColumn> columns, FitOptions options) {
    ObservationKind asked = options.observations();
    return (asked == null || asked.emission() == ObservationKind.of(model).emission())
        && model.encoding().types().stream()
            .map(type -> type != EncodingType.CATEGORY)
            .toList()
            .equals(columns.stream().map(SeriesProfile.ValueColumn::numeric).toList());
  }

  private static int defaultStates(ObservationKind kind, Initialization initialization) {
    if (initialization.p() != null) {
      return initialization.p().length;
    }
    return Stream.of(initialization.labels(), initialization.known())
        .filter(Objects::nonNull)
        .mapToInt(periods -> periods.highestState() + 1)
        .reduce(kind.defaultStates(), Math::max);
  }

  private static void checkAgainstInit(
      RegimeModel start, ObservationKind kind, FitOptions options, Initialization initialization) {
    require(
        options.states().isEmpty() || options.states().equals(List.of(start.states())),
        "--states",
        start.states() + " state(s)");
    require(
        initialization.p() == null || initialization.p().length == start.states(),
        "--start-p",
        start.states() + " state(s)");
    require(
        options.order() == null || options.order() == start.order(),
        "--order",
        "order " + start.order());
    ObservationKind own = ObservationKind.of(start);
    require(
        kind == own || (kind == ObservationKind.MARKOV && own == ObservationKind.INDEPENDENT),
        "--observations",
        own + " observations");
    require(
        options.scaleTerms() == null || options.scaleTerms().equals(StoredRun.scaleTermsOf(start)),
        "--scale-terms",
        "the scale terms " + StoredRun.scaleTermsOf(start));
    List<EncodingType> types = start.encoding().types();
    for (int i = 0; i < start.encoding().valueColumns(); i++) {
      require(
          options.encode().type(i).orElse(types.get(i)) == types.get(i),
          "--encode",
          "the encoding " + types.get(i));
    }
  }

  static void require(boolean agrees, String option, String whatTheStartHas) {
    if (!agrees) {
      throw new SeriesProblem(
          "its --init model has "
              + whatTheStartHas
              + ", which "
              + option
              + " contradicts; drop one of the two");
    }
  }

  /**
   * Completes the specification with the encoding that was learned.
   *
   * @param unchallenged whether a warm start needs no other restart
   */
  TrainingTask task(
      String model,
      SeriesEncoding encoding,
      FitOptions options,
      Initialization initialization,
      boolean unchallenged) {
    Family family =
        encoding instanceof ContinuousEncoding continuous
            ? Families.of(
                continuous,
                Objects.requireNonNull(kind.emission()),
                shared,
                order,
                exact instanceof ContinuousModel given
                    ? given.scaleTerms().orElse(null)
                    : options.allowedScaleTerms())
            : exact != null ? Families.of(exact) : Families.of((Encoding) encoding);
    Start start =
        Optional.ofNullable(earlier)
            .filter(old -> hasShapeOf(old, encoding))
            .flatMap(family::warmStart)
            .map(Start::warm)
            .orElse(new Start(exact, initialization.labels() != null, initialization.p(), false));
    int restarts = start.warm() && unchallenged ? 1 : family.defaultRestarts(start);
    List<EmSettings> searches =
        states.stream()
            .map(count -> options.settings(count, order, conditionOn, restarts))
            .toList();
    try {
      searches.forEach(family::check);
    } catch (IllegalArgumentException e) {
      throw new SeriesProblem(String.valueOf(e.getMessage()).replace("an order", "an --order"));
    }
    return new TrainingTask(model, family, searches, start);
  }

  private boolean hasShapeOf(RegimeModel old, SeriesEncoding encoding) {
    return states.equals(List.of(old.states()))
        && old.encoding().types().equals(encoding.types())
        && order == (ObservationKind.of(old) == ObservationKind.INDEPENDENT ? 0 : old.order());
  }
}
