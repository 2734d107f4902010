package mom.job.ml.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import mom.inference.Viterbi;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Lookup;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.fit.Applier;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.ModelSource;
import mom.job.internal.pipeline.results.Regimes;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.pipeline.results.SeriesJob;
import mom.job.internal.spark.SparkEngine;
import mom.job.internal.store.StoredModels;
import mom.job.internal.store.StoredRun;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Adds to each row of a data frame what {@code apply} would say of it.
 *
 * @param prefix begins the name of every added column
 */
public record FrameRegimes(FrameColumns columns, String prefix) {
  private static final String SERIES = "__mom_series";

  private StructType withAdded(StructType schema) {
    return schema
        .add(prefix + "symbol", DataTypes.StringType)
        .add(prefix + "log_score", DataTypes.DoubleType)
        .add(prefix + "state", DataTypes.IntegerType)
        .add(prefix + "filtered", SQLDataTypes.VectorType())
        .add(prefix + "smoothed", SQLDataTypes.VectorType())
        .add(prefix + "viterbi", DataTypes.IntegerType)
        .add(prefix + "message", DataTypes.StringType);
  }

  /** Checks a schema, and returns it with the added columns. */
  public StructType schema(StructType input) {
    columns.check(input);
    for (StructField added : withAdded(new StructType()).fields()) {
      if (Arrays.stream(input.fieldNames()).anyMatch(added.name()::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "the column \"" + added.name() + "\" exists already; set another outputPrefix");
      }
    }
    return withAdded(input);
  }

  /**
   * Returns every row, with nulls where it is no observation or its series failed. Nothing is read
   * until the result is used, and nothing is cached. The models stay broadcast until Spark finds
   * them unreferenced.
   */
  public Dataset<Row> add(
      Dataset<?> rows, FrameFit fit, FrameOptions options, Consumer<String> notes) {
    if (rows.isStreaming()) {
      throw new IllegalArgumentException(
          "a series must be seen whole, so a streaming data frame cannot be transformed");
    }
    Engine engine = SparkEngine.on(rows.sparkSession(), notes);
    StoredRun models = StoredRun.of(fit.models());
    InputOptions reading;
    try {
      reading = columns.withTimes(options.other().inputUnder(models), rows.schema());
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    Applier applier =
        new Applier(
            StoredModels.of(engine, models), options.fit().pooling(), options.fit().maxGap());
    Dataset<Row> keyed =
        rows.withColumn(SERIES, functions.struct(columns.selected(rows.schema(), reading)));
    int last = rows.schema().size();
    SeriesRows transform =
        new SeriesRows(
            (StructType) keyed.schema().apply(last).dataType(),
            reading,
            job(applier, new SharedMap<>(engine, fit.warnings()), options.other().viterbi()));
    return keyed
        .groupByKey(
            (MapFunction<Row, String>) row -> row.getStruct(last).getString(0), Encoders.STRING())
        .flatMapGroups(transform, Encoders.row(withAdded(rows.schema())));
  }

  /**
   * Does what {@code apply} does, but describes no states, and repeats the warnings of training.
   */
  private static SeriesJob job(Applier applier, Lookup<String> warnings, Viterbi.Variant viterbi) {
    ModelSource.Work<DescribedModel> work =
        (pool, unused) -> {
          for (SeriesStatus status : applier.encode(pool).live()) {
            Optional.ofNullable(warnings.find(status.id())).ifPresent(status::warn);
          }
          return new DescribedModel(
              applier.stored().get(pool.model()), List.of(), List.of(), null, null, null);
        };
    return new SeriesJob(
        new ModelSource<>(
            applier.assignment(),
            work,
            Checkpoints.NONE.finished(),
            new SharedMap<>(Map.of()),
            new SharedMap<>(Map.of())),
        null,
        new ResultOptions(viterbi, 0, Regimes.NONE, false),
        "");
  }
}
