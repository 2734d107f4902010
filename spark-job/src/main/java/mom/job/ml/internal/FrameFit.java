package mom.job.ml.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.dataset.Tally;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Shared;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.Fitter;
import mom.job.internal.pipeline.fit.ModelSource;
import mom.job.internal.pipeline.fit.StartFiles;
import mom.job.internal.pipeline.fit.Starts;
import mom.job.internal.spark.SparkEngine;
import mom.job.internal.spark.input.FrameInput;
import mom.model.RegimeModel;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * Models fitted to a data frame, as {@code fit} would fit them.
 *
 * @param failures why series were left out, by their ids
 * @param warnings about the other series, by their ids
 */
public record FrameFit(
    SortedMap<String, RegimeModel> models,
    SortedMap<String, String> failures,
    SortedMap<String, String> warnings)
    implements Serializable {
  public static FrameFit none() {
    return new FrameFit(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
  }

  /**
   * Fits the models.
   *
   * @throws IllegalArgumentException if no series can be used
   */
  public static FrameFit of(Dataset<?> rows, FrameOptions options, Consumer<String> notes) {
    try (Engine engine = SparkEngine.on(rows.sparkSession(), notes)) {
      StartFiles start = options.other().startFiles(engine.storage(), options.fit());
      InputOptions reading =
          options
              .columns()
              .withTimes(options.other().inputForTraining(options.fit(), start), rows.schema());
      Input input =
          FrameInput.read(
                  engine,
                  rows.select(options.columns().selected(rows.schema(), reading)),
                  FrameColumns.NAME,
                  reading,
                  notes)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "the data frame has no row with a value, so there is nothing to fit"));
      Starts starts = start.share(engine);
      Plan plan = options.other().plan();
      try (SurveyedSeries series = ModelSource.survey(engine, input, options.fit(), plan, starts)) {
        long unused = starts.check(series.series(), series.assignment());
        Planner planner = new Planner(engine, plan, Checkpoints.NONE);
        return collect(
            series, ModelSource.fitted(series, new Fitter(options.fit(), starts, false), planner));
      }
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A Spark ML model holds all its models, so here they do come to the driver. */
  private static FrameFit collect(SurveyedSeries input, ModelSource<DescribedModel> source) {
    record Fitted(SeriesStatus status, @Nullable RegimeModel own) implements Serializable {}
    Data<Fitted> results =
        input
            .series()
            .map(
                series -> {
                  SeriesStatus status = source.assignment().status(series);
                  Shared<DescribedModel> model =
                      source.modelOf(status, series, source.finished().open());
                  return new Fitted(
                      status,
                      model == null || source.ahead().has(model.get().model().id())
                          ? null
                          : model.get().model());
                });
    FrameFit fit = none();
    Tally tally = new Tally();
    for (Fitted one : results.collect("fitting " + input.survey().models() + " model(s)")) {
      SeriesStatus status = one.status();
      tally.add(status);
      Optional.ofNullable(one.own())
          .or(() -> status.model().map(source::handed).map(DescribedModel::model))
          .ifPresent(model -> fit.models.put(model.id(), model));
      if (!status.message().isEmpty()) {
        (status.isLive() ? fit.warnings : fit.failures).put(status.id(), status.message());
      }
    }
    ExitStatus.requireLiveSeries(tally);
    return fit;
  }
}
