package mom.job.ml.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mom.inference.Inference;
import mom.inference.Smoother;
import mom.internal.math.Likeliest;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.job.internal.pipeline.encode.EncodedSet;
import mom.job.internal.pipeline.fit.ApplyPipeline;
import mom.job.internal.pipeline.results.Decoded;
import mom.job.internal.pipeline.results.Decoder;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.spark.SparkEngine;
import mom.job.internal.store.StoredRun;
import mom.model.RegimeModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Adds to each row of a data frame what {@code apply} would say of it.
 *
 * @param prefix begins the name of every added column
 */
public record FrameRegimes(FrameColumns columns, String prefix) {
  private static final String ID = "__mom_id";
  private static final String TIME = "__mom_time";

  private StructType addByRow(StructType schema) {
    return schema
        .add(prefix + "symbol", DataTypes.StringType)
        .add(prefix + "log_score", DataTypes.DoubleType)
        .add(prefix + "state", DataTypes.IntegerType)
        .add(prefix + "filtered", SQLDataTypes.VectorType())
        .add(prefix + "smoothed", SQLDataTypes.VectorType())
        .add(prefix + "viterbi", DataTypes.IntegerType);
  }

  private StructType addBySeries(StructType schema) {
    return schema.add(prefix + "message", DataTypes.StringType);
  }

  /** Checks a schema, and returns it with the added columns. */
  public StructType schema(StructType input) {
    columns.check(input);
    for (StructField added : addBySeries(addByRow(new StructType())).fields()) {
      if (Arrays.stream(input.fieldNames()).anyMatch(added.name()::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "the column \"" + added.name() + "\" exists already; set another outputPrefix");
      }
    }
    return addBySeries(addByRow(input));
  }

  /**
   * Returns every row, with nulls where it is no observation or its series failed. What the result
   * needs stays cached and broadcast until Spark finds it unreferenced.
   */
  public Dataset<Row> add(
      Dataset<?> rows, FrameFit fit, FrameOptions options, Consumer<String> notes) {
    StoredRun models = StoredRun.of(fit.models());
    SparkEngine engine = SparkEngine.on(rows.sparkSession(), notes);
    SeriesSet dataset;
    try {
      dataset =
          new SeriesSet(
              engine, columns.read(engine, rows, options.other().inputUnder(models), notes));
    } catch (BadInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    Optional.ofNullable(options.fit().maxGap()).ifPresent(dataset::limitGaps);
    EncodedSet encoded = ApplyPipeline.encode(dataset, models, options.fit().pooling());
    dataset
        .live()
        .forEach(
            status -> Optional.ofNullable(fit.warnings().get(status.id())).ifPresent(status::warn));
    Decoder decoder =
        new Decoder(
            encoded,
            models.models(),
            new ResultOptions(options.other().viterbi(), 0, false, false));
    decoder
        .outcomes()
        .forEach(
            (id, result) ->
                Optional.ofNullable(result.outgrown()).ifPresent(dataset.status(id)::warn));
    SharedMap<RegimeModel> shared = decoder.models();
    Data<Row> byRow =
        decoder.series().flatMap(one -> rowsOf(one, shared.get(one.encoded().model())));
    List<Row> messages =
        dataset.statuses().stream()
            .filter(status -> !status.message().isEmpty())
            .map(status -> RowFactory.create(status.id(), status.message()))
            .toList();
    StructType ids = new StructType().add(ID, DataTypes.StringType);
    Dataset<Row> regimes =
        rows.sparkSession()
            .createDataFrame(engine.rdd(byRow), addByRow(ids.add(TIME, DataTypes.LongType)));
    return rows.withColumn(ID, columns.idKey())
        .withColumn(TIME, columns.timeKey(rows.schema()))
        .join(regimes, new String[] {ID, TIME}, "left")
        .join(
            rows.sparkSession().createDataFrame(messages, addBySeries(ids)),
            new String[] {ID},
            "left")
        .drop(ID, TIME);
  }

  private static Iterable<Row> rowsOf(Decoded decoded, RegimeModel model) {
    EncodedSeries encoded = decoded.encoded();
    Series series = encoded.series();
    return () ->
        new FlatIterator<Smoother.Position, Row>(
            Inference.of(model).smooth(encoded.observations()).iterator(),
            at ->
                List.of(
                        RowFactory.create(
                            series.id(),
                            series.times()[encoded.rowOf(at.index())],
                            model.outcomeAt(encoded.observations(), at.index()),
                            at.logScore(),
                            Likeliest.of(at.filtered()),
                            Vectors.dense(at.filtered()),
                            Vectors.dense(at.smoothed()),
                            decoded.viterbi().state(at.index())))
                    .iterator());
  }
}
