package mom.job.internal.pipeline.fit;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import mom.encoding.ContinuousEncoding;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.Planner;
import mom.job.internal.pipeline.encode.ValueChecks;
import mom.model.FitSummary;
import mom.model.RegimeModel;
import mom.model.StopReason;
import mom.training.Trial;

/**
 * The one way from series to fitted models: learn the encodings, encode, train, choose the number
 * of states, number the states, and warn. {@code fit}, each refit of {@code evaluate} and Spark ML
 * all go through it.
 *
 * @param fitter holds the encoded series, and can train baselines on them
 * @param fits by model id, as is {@code models}
 */
public record FitPipeline(
    Fitter fitter, SortedMap<String, Fitted> fits, SortedMap<String, DescribedModel> models) {
  /**
   * Gives each series the model that the pooling calls for, and its limit on gaps. This comes
   * before {@link #run}.
   */
  public static void assign(SeriesSet dataset, FitOptions options) {
    Optional.ofNullable(options.maxGap()).ifPresent(dataset::limitGaps);
    dataset
        .live()
        .forEach(
            status ->
                status.assign(options.pooling().modelOf(status.id(), status.profile().pool())));
  }

  /**
   * Fits the models. Failures and warnings go into the statuses of the series.
   *
   * @param earlier gives a series' earlier model, whose state numbers are to be kept
   */
  public static FitPipeline run(
      SeriesSet dataset,
      FitOptions options,
      Initialization initialization,
      Planner planner,
      Function<SeriesStatus, Optional<RegimeModel>> earlier) {
    ValueChecks.beforeTraining(
        dataset, options.encode(), options.covariates().size(), initialization.exact());
    Fitter fitter = new Fitter(dataset, options, initialization, planner);
    SortedMap<String, Fitted> fits = fitter.fit();
    SortedMap<String, DescribedModel> models =
        StateNumbering.of(fitter.encoded(), fits, initialization, earlier);
    for (SeriesStatus status : dataset.live()) {
      String model = status.model().orElseThrow();
      FitSummary fit = Maps.at(fits, model).chosen().summary();
      unfinished(fit, options).ifPresent(status::warn);
      List<Trial> trials = Maps.at(fits, model).trials();
      if (!trials.isEmpty() && trials.size() < options.states().size()) {
        status.warn(
            "no more than %d states were tried, because more had stopped helping"
                .formatted(trials.get(trials.size() - 1).states()));
      }
      // A vector of numbers tells one for each column. A joint symbol is still one symbol.
      int columns =
          Maps.at(fits, model).model().encoding() instanceof ContinuousEncoding encoding
              ? encoding.valueColumns()
              : 1;
      if (fit.observations() * columns < fit.parameters()) {
        status.warn(
            "its model has %d parameters but only %d observation(s)"
                .formatted(fit.parameters(), fit.observations()));
      }
      Maps.at(models, model).warnings().forEach(status::warn);
    }
    return new FitPipeline(fitter, fits, models);
  }

  /**
   * Says so if training ended before it converged, unless the user asked for a fixed number of
   * updates.
   */
  public static Optional<String> unfinished(FitSummary fit, FitOptions options) {
    if (fit.stop() == StopReason.NUMERICAL_FAILURE) {
      return Optional.of(
          "training ended on a numerical failure, and kept the last sound parameters");
    }
    return fit.stop() == StopReason.MAX_ITERATIONS
            && options.tolerance() > 0
            && options.maxIterations() > 0
        ? Optional.of("training stopped at --max-iterations before it converged")
        : Optional.empty();
  }
}
