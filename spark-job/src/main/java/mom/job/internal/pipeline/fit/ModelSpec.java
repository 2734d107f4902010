package mom.job.internal.pipeline.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import mom.encoding.ColumnEncoding;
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
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.job.internal.pipeline.encode.EncodingSpec;
import mom.model.Model;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * The shape of one model, settled from the options and its given start.
 *
 * @param order 0 for independent observations
 * @param exact a start to use as it is
 * @param earlier a model to go on from, if the symbols turn out to be the same
 */
record ModelSpec(
    EncodingSpec encodingSpec,
    List<Integer> states,
    int order,
    @Nullable RegimeModel exact,
    @Nullable RegimeModel earlier) {
  static final int DEFAULT_STATES = 2;

  static ModelSpec of(
      String model,
      List<SeriesStatus> statuses,
      FitOptions options,
      Initialization initialization) {
    RegimeModel exact = initialization.exact().get(model);
    if (exact != null) {
      return fromInit(exact, options, initialization, statuses);
    }
    List<SeriesProfile.ValueColumn> columns = statuses.get(0).profile().columns();
    RegimeModel earlier = initialization.earlier().get(model);
    if (earlier != null && suits(earlier, columns)) {
      return fromEarlier(earlier, columns, options, initialization.keepsBins());
    }
    return new ModelSpec(
        encodingSpec(options.encode(), columns, options),
        options.states().isEmpty() ? List.of(defaultStates(initialization)) : options.states(),
        order(options, null),
        null,
        null);
  }

  private static EncodingSpec encodingSpec(
      EncodeOptions encode, List<SeriesProfile.ValueColumn> columns, FitOptions options) {
    return EncodingSpec.learning(
        encode.rules(columns),
        Objects.requireNonNullElse(options.conditionOn(), 0),
        encode.perSeries());
  }

  /** The order that the options ask for, or else that of a given model. */
  private static int order(FitOptions options, @Nullable RegimeModel like) {
    return Objects.requireNonNullElse(options.independent(), isIndependent(like))
        ? 0
        : Objects.requireNonNullElse(options.order(), like == null ? 1 : like.order());
  }

  private static boolean isIndependent(@Nullable RegimeModel model) {
    return model instanceof Model discrete && discrete.independent();
  }

  private static boolean suits(RegimeModel model, List<SeriesProfile.ValueColumn> columns) {
    return model.encoding().types().stream()
        .map(type -> type != EncodingType.CATEGORY)
        .toList()
        .equals(columns.stream().map(SeriesProfile.ValueColumn::numeric).toList());
  }

  /** What the options leave open stays as it was, and so does a number of states in their range. */
  private static ModelSpec fromEarlier(
      RegimeModel earlier,
      List<SeriesProfile.ValueColumn> columns,
      FitOptions options,
      boolean keepsBins) {
    List<EncodingType> types = earlier.encoding().types();
    EncodingSpec encodingSpec = encodingSpec(options.encode().orTypes(types), columns, options);
    int order = order(options, earlier);
    boolean sameTypes = encodingSpec.types().equals(types);
    boolean sameStates = options.states().isEmpty() || options.states().contains(earlier.states());
    return new ModelSpec(
        keepsBins && sameTypes ? encodingSpec.growing((Encoding) earlier.encoding()) : encodingSpec,
        sameStates ? List.of(earlier.states()) : options.states(),
        order,
        null,
        sameTypes && sameStates && order == (isIndependent(earlier) ? 0 : earlier.order())
            ? earlier
            : null);
  }

  private static int defaultStates(Initialization initialization) {
    if (initialization.p() != null) {
      return initialization.p().length;
    }
    return Math.max(
        DEFAULT_STATES,
        initialization.labels() == null ? 0 : initialization.labels().highestState() + 1);
  }

  private static ModelSpec fromInit(
      RegimeModel start,
      FitOptions options,
      Initialization initialization,
      List<SeriesStatus> statuses) {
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
    int order = order(options, start);
    require(order > 0 || isIndependent(start), "--observations", "markov observations");
    List<ColumnEncoding> columns = ((Encoding) start.encoding()).columns();
    for (int i = 0; i < columns.size(); i++) {
      checkColumn(columns.get(i), i, options.encode(), statuses);
    }
    return new ModelSpec(
        EncodingSpec.fixed(
            (Encoding) start.encoding(),
            Objects.requireNonNullElse(options.conditionOn(), start.conditionOn())),
        List.of(start.states()),
        order,
        start,
        null);
  }

  private static void checkColumn(
      ColumnEncoding column, int index, EncodeOptions asked, List<SeriesStatus> statuses) {
    require(
        asked.type(index).orElse(column.type()) == column.type(),
        "--encode",
        "the encoding " + column.type());
    if (column instanceof ColumnEncoding.Binned binned) {
      double[] edges = binned.bins().edges();
      require(
          Arrays.equals(asked.edges(index).orElse(edges), edges), "--edges", "edges of its own");
      if (asked.bins(index).orElse(binned.bins().size()) != binned.bins().size()) {
        statuses.forEach(
            status ->
                status.warn("it keeps the " + binned.bins().size() + " bins of its --init model"));
      }
    }
  }

  private static void require(boolean agrees, String option, String whatTheStartHas) {
    if (!agrees) {
      throw new SeriesProblem(
          "its --init model has "
              + whatTheStartHas
              + ", which "
              + option
              + " contradicts; drop one of the two");
    }
  }

  /** Completes the specification with the encoding that was learned. */
  TrainingTask task(
      String model, SeriesEncoding encoding, FitOptions options, Initialization initialization) {
    Family family = exact != null ? Families.of(exact) : Families.of(encoding);
    Start start =
        Optional.ofNullable(earlier)
            .flatMap(family::warmStart)
            .map(Start::warm)
            .orElse(new Start(exact, initialization.labels() != null, initialization.p(), false));
    List<EmSettings> searches =
        states.stream()
            .map(
                count ->
                    options.settings(
                        count, order, encodingSpec.conditionOn(), start.defaultRestarts()))
            .toList();
    try {
      family.check(searches.get(0));
    } catch (IllegalArgumentException e) {
      throw new SeriesProblem(String.valueOf(e.getMessage()).replace("an order", "an --order"));
    }
    return new TrainingTask(model, family, searches, start);
  }
}
