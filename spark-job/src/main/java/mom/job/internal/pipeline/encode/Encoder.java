package mom.job.internal.pipeline.encode;

import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.Values;
import mom.job.internal.dataset.Series;
import mom.model.Alphabet;
import mom.model.Sequence;

/** Turns a series into symbols under a known encoding. */
public final class Encoder {
  /** New data of the same law passes the old extremes far less often than this. */
  private static final double MANY_OUTSIDE = 0.05;

  private Encoder() {}

  /**
   * Encodes a series. Position 0 is the row {@link #firstRow}.
   *
   * @throws SeriesProblem if the series does not suit the encoding
   */
  public static Sequence encode(Series series, Encoding encoding) {
    Columns columns = new Columns(series, Columns.typesOf(encoding));
    int[] symbols = new int[columns.length()];
    for (int i = 0; i < encoding.columns().size(); i++) {
      ColumnEncoding column = encoding.columns().get(i);
      IntUnaryOperator partAt = parts(series, columns, i, column);
      int size = column.symbols().size();
      for (int t = 0; t < symbols.length; t++) {
        symbols[t] = join(symbols[t], partAt.applyAsInt(t), size);
      }
    }
    return Sequence.of(symbols);
  }

  public static int firstRow(Encoding encoding) {
    return encoding.usesChanges() ? 1 : 0;
  }

  /** Adds a column's part to a joint symbol, which is unknown or else missing if any part is. */
  public static int join(int symbol, int part, int partSize) {
    return symbol < 0 || part < 0 ? Math.min(symbol, part) : symbol * partSize + part;
  }

  private static IntUnaryOperator parts(
      Series series, Columns columns, int index, ColumnEncoding column) {
    if (column instanceof ColumnEncoding.Binned binned) {
      double[] values = columns.transformed(index);
      Bins bins = binned.binsOf(series.id());
      return t -> bins.binOf(values[t]);
    }
    Values.Categories values = (Values.Categories) series.columns().get(index);
    Alphabet known = Alphabet.of(column.symbols());
    int[] numberOfCode = values.labels().stream().mapToInt(known::numberOf).toArray();
    int first = columns.firstRow();
    return t ->
        values.codes()[t + first] < 0 ? Sequence.MISSING : numberOfCode[values.codes()[t + first]];
  }

  /** Says where a series has left the range that its bins were learned on, if that matters. */
  public static Optional<String> outgrown(Series series, Encoding encoding) {
    Columns columns = new Columns(series, Columns.typesOf(encoding));
    for (int i = 0; i < encoding.columns().size(); i++) {
      if (encoding.columns().get(i) instanceof ColumnEncoding.Binned binned) {
        Bins bins = binned.binsOf(series.id());
        double[] values = columns.transformed(i);
        int[] outside =
            IntStream.range(0, values.length)
                .filter(t -> values[t] < bins.minimum() || values[t] > bins.maximum())
                .toArray();
        // A level that has left the range stays in one outer bin, so even one value is news.
        if (outside.length > (binned.type().isChange() ? MANY_OUTSIDE * values.length + 1 : 0)) {
          return Optional.of(
              "%d of %d values lie outside the range that the bins were learned on, first at %s"
                  .formatted(
                      outside.length,
                      values.length,
                      series.describeRow(outside[0] + columns.firstRow())));
        }
      }
    }
    return Optional.empty();
  }

  /** Says so if a pool's series have bins of their own, and this one is not among them. */
  public static Optional<String> withoutOwnBins(String id, Encoding encoding) {
    return encoding.columns().stream()
        .filter(
            column ->
                column instanceof ColumnEncoding.Binned binned
                    && !binned.seriesBins().isEmpty()
                    && !binned.seriesBins().containsKey(id))
        .findAny()
        .map(
            column ->
                "its pool has no bins of its own for it, so it takes the pool's median edges");
  }

  /** Names the row of an observation that scores minus infinity, and why it does. */
  public static String impossible(
      Series series, Alphabet alphabet, Encoding encoding, Sequence sequence, int position) {
    int row = position + firstRow(encoding);
    int symbol = sequence.symbol(position);
    if (symbol >= 0) {
      return "the symbol \"%s\" at %s is impossible under the model"
          .formatted(alphabet.name(symbol), series.describeRow(row));
    }
    return "the model has never seen the category \"%s\" at %s"
        .formatted(categoriesAt(series, row), series.describeRow(row));
  }

  private static String categoriesAt(Series series, int row) {
    StringJoiner text = new StringJoiner("|");
    for (Values column : series.columns()) {
      if (column instanceof Values.Categories values && values.codes()[row] >= 0) {
        text.add(values.labels().get(values.codes()[row]));
      }
    }
    return text.toString();
  }
}
