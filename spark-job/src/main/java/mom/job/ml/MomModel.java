package mom.job.ml;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.job.internal.store.StoredRun;
import mom.model.Model;
import org.apache.spark.ml.param.ParamMap;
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
    implements MomParams, MLWritable {
  private static final long serialVersionUID = 1;

  private final String uid;
  private final SortedMap<String, Model> models;
  private final SortedMap<String, String> failures;

  /** For Spark, which loads a stage's parameters into an instance without models. */
  public MomModel(String uid) {
    this(uid, Map.of(), Map.of());
  }

  MomModel(String uid, Map<String, Model> models, Map<String, String> failures) {
    this.uid = uid;
    this.models = Collections.unmodifiableSortedMap(new TreeMap<>(models));
    this.failures = Collections.unmodifiableSortedMap(new TreeMap<>(failures));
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

  @Override
  public String uid() {
    return uid;
  }

  /** Returns the models by id: a series' id, or a pool's. */
  public Map<String, Model> models() {
    return models;
  }

  /** Returns why series could not be fitted, by their ids. */
  public Map<String, String> failures() {
    return failures;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return Stages.regimes(this).schema(schema);
  }

  /** Reads the rows at once to find their series, and so takes no streaming data frame. */
  @Override
  public Dataset<Row> transform(Dataset<?> rows) {
    transformSchema(rows.schema());
    return Stages.regimes(this)
        .add(rows, StoredRun.of(models), Stages.arguments(this), Stages.log(this));
  }

  @Override
  public MomModel copy(ParamMap extra) {
    return copyValues(new MomModel(uid, models, failures), extra).setParent(parent());
  }
}
