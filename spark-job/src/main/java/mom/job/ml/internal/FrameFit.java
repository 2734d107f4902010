package mom.job.ml.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.cli.FitArguments;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.command.StartFiles;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.pipeline.fit.Fitted;
import mom.job.internal.pipeline.fit.Fitter;
import mom.job.internal.pipeline.fit.Initialization;
import mom.job.internal.pipeline.states.Described;
import mom.job.internal.pipeline.states.StateSurvey;
import mom.job.internal.spark.SparkEngine;
import mom.model.Model;
import org.apache.spark.sql.Dataset;

/**
 * Models fitted to a data frame, as {@code fit} would fit them.
 *
 * @param failures why series were left out, by their ids
 */
public record FrameFit(SortedMap<String, Model> models, SortedMap<String, String> failures) {

  /**
   * Fits the models.
   *
   * @throws IllegalArgumentException if no series can be used
   */
  public static FrameFit of(
      Dataset<?> rows, FrameColumns columns, FitArguments arguments, Consumer<String> notes) {
    try (Engine engine = SparkEngine.on(rows.sparkSession(), notes)) {
      StartFiles startFiles = arguments.startFiles(engine.storage());
      Data<Series> series =
          columns.read(engine, rows, arguments.inputForTraining(startFiles), notes);
      try (SeriesSet dataset = new SeriesSet(engine, series)) {
        Fitter.assign(dataset, arguments.options());
        Initialization initialization = startFiles.initialization(dataset, false);
        Planner planner = new Planner(engine, arguments.plan(), Checkpoints.NONE, notes);
        Map<String, Fitted> fits =
            new Fitter(dataset, arguments.options(), initialization, planner).fit();
        Map<String, Described> models =
            StateSurvey.run(
                dataset,
                Maps.transform(
                    fits,
                    fit -> StateSurvey.Subject.of(fit, Map.of(), initialization.numbersStates())));
        ExitStatus.requireSurvivors(dataset);
        SortedMap<String, String> failures = new TreeMap<>();
        ExitStatus.failed(dataset).forEach(status -> failures.put(status.id(), status.message()));
        return new FrameFit(Maps.transform(models, Described::model), failures);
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
