package mom.job.ml;

import java.io.IOException;
import java.io.UncheckedIOException;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Maps;
import mom.job.internal.engine.Engine;
import mom.job.internal.spark.SparkEngine;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.StoredRun;
import mom.model.ModelJson;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;

/**
 * A saved model: Spark's {@code metadata}, beside {@code models.jsonl} and {@code failures.json}.
 */
final class MomModelFiles {
  private static final String FAILURES = "failures.json";

  private MomModelFiles() {}

  static final class Saver extends MLWriter {
    private final MomModel model;

    Saver(MomModel model) {
      this.model = model;
    }

    @Override
    public void saveImpl(String path) {
      DefaultParamsWriter params = new DefaultParamsWriter(model);
      params.session(sparkSession());
      params.saveImpl(path);
      try (Engine engine = SparkEngine.on(sparkSession(), Stages.log(model))) {
        engine
            .storage()
            .writeText(Storage.child(path, FAILURES), Json.write(model.failures()) + "\n");
        engine
            .storage()
            .writeLines(
                Storage.child(path, StoredRun.MODELS),
                model.models().values().stream().map(ModelJson::format));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static final class Loader extends MLReader<MomModel> {
    @Override
    public MomModel load(String path) {
      MomModel params = new DefaultParamsReader<MomModel>().session(sparkSession()).load(path);
      try (Engine engine = SparkEngine.on(sparkSession(), Stages.log(params))) {
        Storage storage = engine.storage();
        MomModel whole =
            new MomModel(
                params.uid(),
                StoredRun.read(storage, "the saved model", Storage.child(path, StoredRun.MODELS))
                    .models(),
                Maps.transform(
                    Json.parse(storage.readText(Storage.child(path, FAILURES))).entries(),
                    JsonValue::text));
        return params.copyValues(whole, ParamMap.empty());
      } catch (BadInputException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
