package mom.job.ml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Maps;
import mom.job.internal.engine.Engine;
import mom.job.internal.spark.SparkEngine;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.StoredRun;
import mom.job.ml.internal.FrameFit;
import mom.model.ModelJson;
import mom.model.RegimeModel;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;

/**
 * A saved model: Spark's {@code metadata}, beside {@code models.jsonl}, {@code failures.json} and
 * {@code warnings.json}.
 */
final class MomModelFiles {
  private static final String FAILURES = "failures.json";
  private static final String WARNINGS = "warnings.json";

  private MomModelFiles() {}

  static final class Saver extends MLWriter {
    private final MomModel model;

    Saver(MomModel model) {
      this.model = model;
    }

    @Override
    public void saveImpl(String path) {
      Stages.requireRdds(sparkSession()::sparkContext);
      try (Engine engine = SparkEngine.on(sparkSession(), Stages.log(model))) {
        model.paramsWriter().session(sparkSession()).save(path);
        Storage storage = engine.storage();
        storage.writeText(Storage.child(path, FAILURES), Json.write(model.failures()) + "\n");
        storage.writeText(Storage.child(path, WARNINGS), Json.write(model.warnings()) + "\n");
        storage.write(
            Storage.child(path, StoredRun.MODELS),
            out -> {
              for (RegimeModel one : model.regimeModels().values()) {
                out.write((ModelJson.format(one) + "\n").getBytes(UTF_8));
              }
            });
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static SortedMap<String, String> messages(Storage storage, String file)
      throws IOException {
    return Maps.transform(Json.parse(storage.readText(file)).entries(), JsonValue::text);
  }

  static final class Loader extends MLReader<MomModel> {
    @Override
    public MomModel load(String path) {
      Stages.requireRdds(sparkSession()::sparkContext);
      MomModel params = Stages.<MomModel>paramsReader().session(sparkSession()).load(path);
      try (Engine engine = SparkEngine.on(sparkSession(), Stages.log(params))) {
        Storage storage = engine.storage();
        MomModel whole =
            new MomModel(
                params.uid(),
                new FrameFit(
                    StoredRun.read(
                            storage, "the saved model", Storage.child(path, StoredRun.MODELS))
                        .models(),
                    messages(storage, Storage.child(path, FAILURES)),
                    // The first release saved no warnings.
                    storage.exists(Storage.child(path, WARNINGS))
                        ? messages(storage, Storage.child(path, WARNINGS))
                        : new TreeMap<>()));
        return params.copyValues(whole, ParamMap.empty());
      } catch (BadInputException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
