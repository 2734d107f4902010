package mom.job.internal.pipeline.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.SeriesEncoding;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * Counts a series' values outside the range of training, and says when they matter. It takes the
 * rows all at once or one by one. Not thread-safe.
 */
public final class RangeCheck {
  /** New changes of the same distribution pass the old extremes far less often than this. */
  private static final double MANY_OUTSIDE = 0.05;

  /** Half of so many last changes are enough, however long the history before them. */
  private static final int RECENT = 10;

  /** A regression still holds a little beyond its data: by this share of their range. */
  private static final double LEVEL_MARGIN = 0.25;

  /** Dividing by a series' scale and multiplying again must not put a value outside. */
  private static final double ROUNDING_MARGIN = 1e-9;

  private final SeriesEncoding encoding;
  private final List<Column> columns = new ArrayList<>();

  public RangeCheck(RegimeModel model, String seriesId) {
    encoding = model.encoding();
    for (int i = 0; i < encoding.types().size(); i++) {
      int index = i;
      model.trainingRange(seriesId, i).ifPresent(range -> columns.add(new Column(index, range)));
    }
  }

  /** Takes in the next rows, given how to name one. */
  public void add(SeriesData rows, IntFunction<String> places) {
    int firstRow = encoding.firstRow();
    for (Column column : columns) {
      double[] values = rows.transformed(column.index, column.type, firstRow);
      for (int t = 0; t < values.length; t++) {
        if (column.add(values[t]) && column.first == null) {
          column.first = places.apply(t + firstRow);
        }
      }
    }
  }

  /** Describes the first column that has left its range, if one has. */
  public Optional<String> warning() {
    return columns.stream().filter(Column::hasLeft).findFirst().map(Column::describe);
  }

  private final class Column {
    private final int index;
    private final EncodingType type;
    private final RegimeModel.Range range;
    private final double width;
    private final double margin;
    private long values;
    private long outside;

    /** A bit for each of the recent values, which is set if it was outside. */
    private int recent;

    private boolean lastIsFar;
    private @Nullable String first;

    Column(int index, RegimeModel.Range range) {
      this.index = index;
      this.range = range;
      type = encoding.types().get(index);
      width = range.greatest() - range.least();
      margin = range.binned() ? 0 : width * (type.addsUp() ? ROUNDING_MARGIN : LEVEL_MARGIN);
    }

    /** Counts a value, and returns whether it is outside. */
    boolean add(double value) {
      double distance = Math.max(range.least() - value, value - range.greatest());
      int bit = distance > margin ? 1 : 0;
      values++;
      outside += bit;
      recent = (recent << 1 | bit) & ((1 << RECENT) - 1);
      lastIsFar = distance > width;
      return bit == 1;
    }

    /** A level that has left the range tends to stay there, so even one matters. */
    boolean hasLeft() {
      return type.addsUp()
          ? outside > MANY_OUTSIDE * values + 1
              || 2 * Integer.bitCount(recent) >= RECENT
              || lastIsFar
          : outside > 0;
    }

    String describe() {
      int covariate = index - encoding.valueColumns();
      return "%d of %d values%s lie outside the range that the %s on, first at %s"
          .formatted(
              outside,
              values,
              covariate < 0 ? "" : " of \"" + encoding.inputs().get(covariate) + "\"",
              range.binned() ? "bins were learned" : "model was trained",
              first);
    }
  }
}
