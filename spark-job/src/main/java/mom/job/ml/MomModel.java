package mom.job.ml;

import java.util.Collections;
import java.util.Map;
import mom.job.internal.dataset.Maps;
import mom.job.ml.internal.FrameFit;
import mom.model.Model;
import mom.model.RegimeModel;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * Fitted models, which add to each row what {@code mom apply} would say of it: {@code symbol},
 * {@code log_score}, {@code state}, {@code filtered}, {@code smoothed}, {@code viterbi} and its
 * series' {@code message}, each name after the {@link #outputPrefix}. {@code smoothed} and {@code
 * viterbi} use hindsight.
 */
public final class MomModel extends org.apache.spark.ml.Model<MomModel>
    implements MomParams, MLWritable, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;
  private final FrameFit fit;

  /** For Spark, which loads a stage's parameters into an instance without models. */
  public MomModel(String uid) {
    this(uid, FrameFit.none());
  }

  MomModel(String uid, FrameFit fit) {
    this.uid = uid;
    this.fit = fit;
    Stages.registerDefaults(this);
  }

  /** Returns the reader by which a pipeline loads this stage. */
  public static MLReader<MomModel> read() {
    return new MomModelFiles.Loader();
  }

  /** Loads a saved model. */
  public static MomModel load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    return new MomModelFiles.Saver(this);
  }

  /** Writes the parameters alone. */
  MLWriter paramsWriter() {
    return DefaultParamsWritable.super.write();
  }

  @Override
  public String uid() {
    return uid;
  }

  /**
   * Returns the models of symbols by id: a series' id, or a pool's.
   *
   * @throws IllegalStateException if they are of another family
   */
  public Map<String, Model> models() {
    if (!fit.models().values().stream().allMatch(Model.class::isInstance)) {
      throw new IllegalStateException("the models have no symbols; use regimeModels()");
    }
    return Collections.unmodifiableSortedMap(Maps.transform(fit.models(), Model.class::cast));
  }

  /** Returns the models by id, of whatever family. */
  public Map<String, RegimeModel> regimeModels() {
    return Collections.unmodifiableSortedMap(fit.models());
  }

  /** Returns what training warned of, by series id. */
  public Map<String, String> warnings() {
    return Collections.unmodifiableSortedMap(fit.warnings());
  }

  /** Returns why series could not be fitted, by their ids. */
  public Map<String, String> failures() {
    return Collections.unmodifiableSortedMap(fit.failures());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Stages.regimes(this).schema(schema);
  }

  /**
   * Reads nothing until the result is used. A series is seen whole, so the frame may not stream.
   */
  @Override
  public Dataset<Row> transform(Dataset<?> rows) {
    Stages.requireRdds(rows.sparkSession()::sparkContext);
    transformSchema(rows.schema());
    return Stages.regimes(this).add(rows, fit, Stages.options(this), Stages.log(this));
  }

  @Override
  public MomModel copy(ParamMap extra) {
    return copyValues(new MomModel(uid, fit), extra).setParent(parent());
  }
}
