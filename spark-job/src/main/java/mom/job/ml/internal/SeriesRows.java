package mom.job.ml.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mom.inference.Inference;
import mom.inference.Smoother;
import mom.internal.math.Likeliest;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.job.internal.pipeline.results.Decoded;
import mom.job.internal.pipeline.results.Forecasts;
import mom.job.internal.pipeline.results.SeriesJob;
import mom.job.internal.pipeline.results.SeriesResult;
import mom.job.internal.spark.input.FrameInput;
import mom.model.RegimeModel;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Function1;

/**
 * Adds the results to the rows of one id. The last field of each row holds the columns of its
 * series, and is replaced.
 *
 * @param schema of that field
 */
record SeriesRows(StructType schema, InputOptions reading, SeriesJob job)
    implements FlatMapGroupsFunction<String, Row, Row> {
  private static final int CELLS_OF_AN_OBSERVATION = 6;

  @Override
  public Iterator<Row> call(@Nullable String id, Iterator<Row> group) throws IOException {
    List<Row> rows = new ArrayList<>();
    group.forEachRemaining(rows::add);
    Optional<SeriesResult> result = id == null ? Optional.empty() : read(rows).map(this::run);
    Map<Long, Object[]> byTime =
        result.map(SeriesResult::decoded).map(SeriesRows::byTime).orElse(Map.of());
    String message =
        result
            .map(SeriesResult::status)
            .map(SeriesStatus::message)
            .filter(text -> !text.isEmpty())
            .orElse(null);
    return rows.stream().map(row -> extended(row, byTime, message)).iterator();
  }

  private Optional<Series> read(List<Row> rows) throws IOException {
    Function1<Object, Object> toInternal = CatalystTypeConverters.createToCatalystConverter(schema);
    return FrameInput.readOne(
        schema,
        rows.stream().map(row -> (InternalRow) toInternal.apply(row.get(row.size() - 1))).toList(),
        FrameColumns.NAME,
        reading);
  }

  private SeriesResult run(Series series) {
    return job.of(
        job.models().assignment().limitGaps(series),
        job.models().finished().open(),
        new Forecasts(job.options()));
  }

  private static Map<Long, Object[]> byTime(Decoded decoded) {
    EncodedSeries encoded = decoded.encoded();
    RegimeModel model = decoded.model();
    Map<Long, Object[]> cells = new HashMap<>();
    for (Smoother.Position at : Inference.of(model).smooth(encoded.observations())) {
      cells.put(
          encoded.series().times()[encoded.rowOf(at.index())],
          new Object[] {
            model.outcomeAt(encoded.observations(), at.index()),
            at.logScore(),
            Likeliest.of(at.filtered()),
            Vectors.dense(at.filtered()),
            Vectors.dense(at.smoothed()),
            decoded.viterbi().state(at.index())
          });
    }
    return cells;
  }

  private static Row extended(Row row, Map<Long, Object[]> byTime, @Nullable String message) {
    int own = row.size() - 1;
    @Nullable Object[] cells = new Object[own + CELLS_OF_AN_OBSERVATION + 1];
    for (int i = 0; i < own; i++) {
      cells[i] = row.get(i);
    }
    Row series = row.getStruct(own);
    Object[] found = series.isNullAt(1) ? null : byTime.get(series.getLong(1));
    if (found != null) {
      System.arraycopy(found, 0, cells, own, found.length);
    }
    cells[cells.length - 1] = message;
    return RowFactory.create(cells);
  }
}
