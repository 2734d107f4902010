package mom.job.internal.pipeline.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.TrainingTask;
import mom.job.internal.pipeline.encode.Columns;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.job.internal.pipeline.encode.EncodingSpec;
import mom.model.Alphabet;
import mom.model.Model;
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
    @Nullable Model exact,
    @Nullable Model earlier) {
  static final int DEFAULT_STATES = 2;

  static ModelSpec of(
      String model,
      List<SeriesStatus> statuses,
      FitOptions options,
      Initialization initialization) {
    Model exact = initialization.exact().get(model);
    if (exact != null) {
      return fromInit(exact, options, initialization, statuses);
    }
    List<SeriesProfile.Column> columns = statuses.get(0).profile().columns();
    Model earlier = initialization.earlier().get(model);
    if (earlier != null && suits(earlier, columns)) {
      return fromEarlier(earlier, columns, options, initialization.keepsBins());
    }
    return new ModelSpec(
        encodingSpec(options.encode(), columns, options),
        options.states().isEmpty() ? List.of(defaultStates(initialization)) : options.states(),
        order(options, 1, false),
        null,
        null);
  }

  private static EncodingSpec encodingSpec(
      EncodeOptions encode, List<SeriesProfile.Column> columns, FitOptions options) {
    return EncodingSpec.learning(
        encode.rules(columns),
        Objects.requireNonNullElse(options.conditionOn(), 0),
        encode.perSeries());
  }

  private static int order(FitOptions options, int usualOrder, boolean usuallyIndependent) {
    return Objects.requireNonNullElse(options.independent(), usuallyIndependent)
        ? 0
        : Objects.requireNonNullElse(options.order(), usualOrder);
  }

  private static boolean suits(Model model, List<SeriesProfile.Column> columns) {
    return Columns.typesOf(model.encoding()).stream()
        .map(type -> type != EncodingType.CATEGORY)
        .toList()
        .equals(columns.stream().map(SeriesProfile.Column::numeric).toList());
  }

  /** What the options leave open stays as it was, and so does a number of states in their range. */
  private static ModelSpec fromEarlier(
      Model earlier, List<SeriesProfile.Column> columns, FitOptions options, boolean keepsBins) {
    List<EncodingType> types = Columns.typesOf(earlier.encoding());
    EncodingSpec encodingSpec = encodingSpec(options.encode().orTypes(types), columns, options);
    int order = order(options, earlier.order(), earlier.independent());
    boolean sameTypes = encodingSpec.types().equals(types);
    boolean sameStates = options.states().isEmpty() || options.states().contains(earlier.states());
    return new ModelSpec(
        keepsBins && sameTypes ? encodingSpec.growing(earlier.encoding()) : encodingSpec,
        sameStates ? List.of(earlier.states()) : options.states(),
        order,
        null,
        sameTypes && sameStates && order == (earlier.independent() ? 0 : earlier.order())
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
      Model start, FitOptions options, Initialization initialization, List<SeriesStatus> statuses) {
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
    int order = order(options, start.order(), start.independent());
    require(order > 0 || start.independent(), "--observations", "markov observations");
    List<ColumnEncoding> columns = start.encoding().columns();
    for (int i = 0; i < columns.size(); i++) {
      checkColumn(columns.get(i), i, options.encode(), statuses);
    }
    return new ModelSpec(
        EncodingSpec.fixed(
            start.encoding(),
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

  /** Completes the outline with the encoding that was learned. */
  TrainingTask job(
      String model, Encoding encoding, FitOptions options, Initialization initialization) {
    Alphabet alphabet = exact != null ? exact.alphabet() : Alphabet.of(encoding);
    if (order > Model.maxOrder(alphabet.size())) {
      throw new SeriesProblem(
          "%d symbols allow an --order of at most %d"
              .formatted(alphabet.size(), Model.maxOrder(alphabet.size())));
    }
    Optional<Model> warm =
        Optional.ofNullable(earlier).flatMap(old -> WarmStart.from(old, alphabet, encoding));
    Start start =
        warm.map(old -> new Start(old, null, null, true))
            .orElse(new Start(exact, null, initialization.p(), false));
    int restarts =
        warm.isPresent()
            ? WarmStart.RESTARTS
            : initialization.numbersStates() ? 1 : EmSettings.DEFAULT_RESTARTS;
    return new TrainingTask(
        model,
        alphabet,
        encoding,
        states.stream()
            .map(count -> options.settings(count, order, encodingSpec.conditionOn(), restarts))
            .toList(),
        start);
  }
}
