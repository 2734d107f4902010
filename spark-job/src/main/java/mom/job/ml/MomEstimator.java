package mom.job.ml;

import java.util.UUID;
import mom.job.ml.internal.FrameFit;
import mom.job.ml.internal.FrameOptions;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fits models to a data frame of id, time and value, with the same results as {@code mom fit}. A
 * bad series fails alone: see {@link MomModel#failures}.
 */
public final class MomEstimator extends Estimator<MomModel>
    implements MomParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** Creates an estimator with the command's defaults. */
  public MomEstimator() {
    this("mom_" + UUID.randomUUID());
  }

  /** Creates an estimator with this identifier. */
  public MomEstimator(String uid) {
    this.uid = uid;
    Stages.registerDefaults(this);
  }

  /** Returns the reader by which a pipeline loads this stage. */
  public static MLReader<MomEstimator> read() {
    return Stages.paramsReader();
  }

  /** Loads a saved estimator. */
  public static MomEstimator load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  private <T> MomEstimator with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  /** Sets {@link #idCol}. */
  public MomEstimator setIdCol(String name) {
    return with(idCol(), name);
  }

  /** Sets {@link #timeCol}. */
  public MomEstimator setTimeCol(String name) {
    return with(timeCol(), name);
  }

  /** Sets {@link #valueCols} to one column. */
  public MomEstimator setValueCol(String name) {
    return setValueCols(name);
  }

  /** Sets {@link #valueCols}. */
  public MomEstimator setValueCols(String... names) {
    return with(valueCols(), names.clone());
  }

  /** Sets {@link #poolCol}. */
  public MomEstimator setPoolCol(String name) {
    return with(poolCol(), name);
  }

  /** Sets {@link #outputPrefix}. */
  public MomEstimator setOutputPrefix(String prefix) {
    return with(outputPrefix(), prefix);
  }

  /** Sets {@link #pool}. */
  public MomEstimator setPool(boolean shared) {
    return with(pool(), shared);
  }

  /** Sets {@link #encode}. */
  public MomEstimator setEncode(String type) {
    return with(encode(), type);
  }

  /** Sets {@link #observations}. */
  public MomEstimator setObservations(String kind) {
    return with(observations(), kind);
  }

  /** Sets {@link #covariateCols}. */
  public MomEstimator setCovariateCols(String... names) {
    return with(covariateCols(), names.clone());
  }

  /** Sets {@link #transitionCovariateCols}. */
  public MomEstimator setTransitionCovariateCols(String... names) {
    return with(transitionCovariateCols(), names.clone());
  }

  /** Sets {@link #scaleCovariateCols}. */
  public MomEstimator setScaleCovariateCols(String... names) {
    return with(scaleCovariateCols(), names.clone());
  }

  /** Sets {@link #bins}. */
  public MomEstimator setBins(int count) {
    return with(bins(), count);
  }

  /** Sets {@link #states}. */
  public MomEstimator setStates(int count) {
    return with(states(), count);
  }

  /** Sets {@link #order}. */
  public MomEstimator setOrder(int symbols) {
    return with(order(), symbols);
  }

  /** Sets {@link #prior}. */
  public MomEstimator setPrior(double weight) {
    return with(prior(), weight);
  }

  /** Sets {@link #restarts}. */
  public MomEstimator setRestarts(int count) {
    return with(restarts(), count);
  }

  /** Sets {@link #seed}. */
  public MomEstimator setSeed(long number) {
    return with(seed(), number);
  }

  /** Sets {@link #options}. */
  public MomEstimator setOptions(String... arguments) {
    return with(options(), arguments.clone());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    FrameOptions unused = Stages.options(this);
    return Stages.regimes(this).schema(schema);
  }

  @Override
  public MomModel fit(Dataset<?> rows) {
    Stages.requireRdds(rows.sparkSession()::sparkContext);
    transformSchema(rows.schema());
    FrameFit fit = FrameFit.of(rows, Stages.options(this), Stages.log(this));
    Logger log = LoggerFactory.getLogger(MomEstimator.class);
    if (!fit.failures().isEmpty()) {
      log.warn("{} series failed; see MomModel.failures()", fit.failures().size());
    }
    if (!fit.warnings().isEmpty()) {
      String first = fit.warnings().firstKey();
      log.warn(
          "{} series have warnings; see MomModel.warnings(). The first is \"{}\": {}",
          fit.warnings().size(),
          first,
          fit.warnings().get(first));
    }
    return copyValues(new MomModel(uid, fit), ParamMap.empty()).setParent(this);
  }

  @Override
  public MomEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
