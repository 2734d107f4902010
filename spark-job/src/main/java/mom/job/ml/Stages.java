package mom.job.ml;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mom.encoding.EncodingType;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.EnumNames;
import mom.job.internal.cli.FitArguments;
import mom.job.internal.dataset.Covariates;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.ObservationKind;
import mom.job.ml.internal.FrameColumns;
import mom.job.ml.internal.FrameOptions;
import mom.job.ml.internal.FrameRegimes;
import org.apache.spark.SparkContext;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.MLReader;
import org.slf4j.LoggerFactory;

/** Turns a stage's parameters into what the pipeline takes. */
final class Stages {
  private Stages() {}

  static void registerDefaults(MomParams stage) {
    stage.setDefault(stage.idCol(), "id");
    stage.setDefault(stage.timeCol(), "time");
    stage.setDefault(stage.valueCols(), new String[] {"value"});
    stage.setDefault(stage.covariateCols(), new String[0]);
    stage.setDefault(stage.transitionCovariateCols(), new String[0]);
    stage.setDefault(stage.scaleCovariateCols(), new String[0]);
    stage.setDefault(stage.outputPrefix(), "regime_");
    stage.setDefault(stage.options(), new String[0]);
    stage.setDefault(stage.pool(), false);
    stage.setDefault(stage.observations(), "markov");
    stage.setDefault(stage.states(), 2);
    stage.setDefault(stage.order(), 1);
    stage.setDefault(stage.restarts(), 32);
    stage.setDefault(stage.seed(), 0L);
  }

  /** Refuses a session of Spark Connect, which throws when it is asked for its context. */
  static void requireRdds(Supplier<SparkContext> context) {
    try {
      SparkContext unused = context.get();
    } catch (UnsupportedOperationException e) {
      throw new UnsupportedOperationException(
          "Spark Connect has no RDDs and so cannot run mom; use a classic Spark session", e);
    }
  }

  /**
   * Returns a parameter only if it was set. A default must give way to {@code options}, to a given
   * start and to a kind of model that brings its own, as the command's defaults do.
   */
  private static <T> Optional<T> value(MomParams stage, Param<T> param) {
    return stage.isSet(param) ? Optional.of(stage.getOrDefault(param)) : Optional.empty();
  }

  private static Covariates covariates(MomParams stage) {
    return new Covariates(
        List.of(stage.getOrDefault(stage.covariateCols())),
        List.of(stage.getOrDefault(stage.transitionCovariateCols())),
        List.of(stage.getOrDefault(stage.scaleCovariateCols())));
  }

  static FrameColumns columns(MomParams stage) {
    return new FrameColumns(
        stage.getOrDefault(stage.idCol()),
        stage.getOrDefault(stage.timeCol()),
        List.of(stage.getOrDefault(stage.valueCols())),
        covariates(stage).columns(),
        value(stage, stage.poolCol()).orElse(null));
  }

  static FrameRegimes regimes(MomParams stage) {
    return new FrameRegimes(columns(stage), stage.getOrDefault(stage.outputPrefix()));
  }

  /** Checks the parameters, and throws an {@link IllegalArgumentException} if they are wrong. */
  static FrameOptions options(MomParams stage) {
    FrameColumns columns = columns(stage);
    try {
      FitArguments other =
          FitArguments.parse(
              List.of(stage.getOrDefault(stage.options())),
              columns.values().size(),
              covariates(stage),
              columns.pool() != null);
      for (Param<?> param : stage.params()) {
        Checks.require(
            !stage.isSet(param) || !other.has(param.name()),
            param.name() + " is set both as a parameter and in options");
      }
      return new FrameOptions(columns, other.options(options -> addTyped(stage, options)), other);
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static void addTyped(MomParams stage, FitOptions.Builder options) {
    if (value(stage, stage.pool()).filter(Boolean.TRUE::equals).isPresent()) {
      Checks.require(columns(stage).pool() == null, "set pool or poolCol, not both");
      options.pooling = FitOptions.Pooling.ALL;
    }
    value(stage, stage.encode())
        .ifPresent(
            names ->
                options.types =
                    Arrays.stream(names.split(",", -1))
                        .map(name -> EnumNames.parse("encode", name, EncodingType.values()))
                        .toList());
    value(stage, stage.observations())
        .ifPresent(
            name ->
                options.observations =
                    EnumNames.parse("observations", name, ObservationKind.values()));
    value(stage, stage.bins()).ifPresent(bins -> options.bins = List.of((Integer) bins));
    value(stage, stage.states())
        .ifPresent(states -> options.states((Integer) states, (Integer) states));
    value(stage, stage.order()).ifPresent(order -> options.order = (Integer) order);
    value(stage, stage.prior()).ifPresent(weight -> options.prior = (Double) weight);
    value(stage, stage.restarts()).ifPresent(restarts -> options.restarts = (Integer) restarts);
    value(stage, stage.seed()).ifPresent(seed -> options.seed = ((Number) seed).longValue());
  }

  static Consumer<String> log(MomParams stage) {
    return LoggerFactory.getLogger(stage.getClass())::info;
  }

  /** Reads a stage's parameters. Spark's own class for that is private. */
  static <T> MLReader<T> paramsReader() {
    return new DefaultParamsReadable<T>() {}.read();
  }
}
