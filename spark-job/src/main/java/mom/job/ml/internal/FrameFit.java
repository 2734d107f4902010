package mom.job.ml.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.FitPipeline;
import mom.job.internal.pipeline.fit.StartFiles;
import mom.job.internal.spark.SparkEngine;
import mom.model.RegimeModel;
import org.apache.spark.sql.Dataset;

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
      Data<Series> series =
          options
              .columns()
              .read(engine, rows, options.other().inputForTraining(options.fit(), start), notes);
      try (SeriesSet dataset = new SeriesSet(engine, series)) {
        Checks.require(
            !dataset.statuses().isEmpty(),
            "the data frame has no row with a value, so there is nothing to fit");
        FitPipeline.assign(dataset, options.fit());
        Planner planner = new Planner(engine, options.other().plan(), Checkpoints.NONE, notes);
        FitPipeline fitted =
            FitPipeline.run(
                dataset,
                options.fit(),
                start.initialization(dataset, false),
                planner,
                status -> Optional.empty());
        ExitStatus.requireLiveSeries(dataset);
        FrameFit fit = none();
        fit.models.putAll(Maps.transform(fitted.models(), DescribedModel::model));
        dataset.statuses().stream()
            .filter(status -> !status.message().isEmpty())
            .forEach(
                status ->
                    (status.isLive() ? fit.warnings : fit.failures)
                        .put(status.id(), status.message()));
        return fit;
      } finally {
        series.release();
      }
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
