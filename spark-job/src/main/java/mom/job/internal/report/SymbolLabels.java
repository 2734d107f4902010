package mom.job.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import org.jspecify.annotations.Nullable;

/** Names symbols for people: a category by its text, a bin by its range in the data's own unit. */
final class SymbolLabels {
  private static final int MAX_DIGITS = 15;

  private final Encoding encoding;
  private final List<List<String>> parts;

  /** Without a series, bins that differ from series to series are named by their numbers. */
  SymbolLabels(Encoding encoding, @Nullable String series) {
    this.encoding = encoding;
    parts = encoding.columns().stream().map(column -> names(column, series)).toList();
  }

  String of(int symbol) {
    StringJoiner label = new StringJoiner(" | ");
    for (int column = 0; column < parts.size(); column++) {
      label.add(Text.label(parts.get(column).get(encoding.part(symbol, column))));
    }
    return label.toString();
  }

  List<String> of(int[] symbols) {
    return Arrays.stream(symbols).mapToObj(this::of).toList();
  }

  private static List<String> names(ColumnEncoding column, @Nullable String series) {
    if (!(column instanceof ColumnEncoding.Binned binned)) {
      return column.symbols();
    }
    if (series == null && !binned.seriesBins().isEmpty()) {
      return column.symbols().stream().map(number -> "bin " + number).toList();
    }
    Bins bins = series == null ? binned.bins() : binned.binsOf(series);
    List<String> edges = edges(bins.edges(), binned.type());
    if (edges.isEmpty()) {
      return List.of("any value");
    }
    List<String> names = new ArrayList<>(List.of("< " + edges.get(0)));
    for (int i = 1; i < edges.size(); i++) {
      names.add(edges.get(i - 1) + " to " + edges.get(i));
    }
    names.add("≥ " + edges.get(edges.size() - 1));
    return names;
  }

  /** With one digit more than tells neighbours apart. */
  private static List<String> edges(double[] edges, EncodingType type) {
    long distinct = Arrays.stream(edges).distinct().count();
    int digits = 1;
    while (digits < MAX_DIGITS && Set.copyOf(edges(edges, type, digits)).size() < distinct) {
      digits++;
    }
    return edges(edges, type, Math.max(digits + 1, type.isChange() ? 2 : 3));
  }

  private static List<String> edges(double[] edges, EncodingType type, int digits) {
    return Arrays.stream(edges)
        .mapToObj(
            edge ->
                switch (type) {
                  case LOG_RETURN -> number(100 * Math.expm1(edge), digits) + "%";
                  case LOG_LEVEL -> number(Math.exp(edge), digits);
                  default -> number(edge, digits);
                })
        .map(text -> text.replace('-', '−'))
        .toList();
  }

  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "∞";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    if (size < 1e-7 || size >= 1e12) {
      return rounded.toString();
    }
    return size < 1e6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-6).toPlainString() + "M";
  }
}
