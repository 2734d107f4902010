package mom.job.internal.input.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.ColumnSample.Content;
import mom.job.internal.input.columns.NameHint;
import mom.job.internal.input.text.HeaderSearch.HeaderPosition;

/** Names a table's columns from its header rows. */
final class HeaderColumns {
  private static final int HIGHEST_TICKER_ROW = 4;

  private HeaderColumns() {}

  static List<ColumnSample> columns(
      List<TextRow> lines, HeaderPosition found, List<TextRow> sample, int width) {
    List<String> names = new ArrayList<>();
    List<String> tickers = List.of();
    if (found.header() >= 0) {
      TextRow header = lines.get(found.header());
      names.addAll(header.cells().subList(0, header.filledWidth()));
      if (names.get(0).startsWith("# ")) {
        names.set(0, names.get(0).substring(2));
      }
      if (lacksNameOfRowLabels(header, sample, width)) {
        names.add(0, "");
      }
      for (TextRow other : lines.subList(Math.max(0, found.header() - 1), found.firstData())) {
        if (other.number() > header.number()
            && other.filled() == 1
            && NameHint.of(other.cell(0)).isTime()) {
          // pandas names its index in a row of its own.
          names.set(0, other.cell(0));
        } else if (other.number() != header.number()
            && other.filledWidth() > 1
            && (tickers.isEmpty() || HeaderSearch.isTickerRow(other))) {
          tickers = tickersIn(other, names);
          if (other.number() > header.number()) {
            spreadNames(names, other);
          }
        }
      }
      // Repeated names are told apart by some row above them, which need not be the nearest.
      for (int row = found.header() - 1;
          row >= Math.max(0, found.header() - HIGHEST_TICKER_ROW) && !tellsApart(names, tickers);
          row--) {
        List<String> above = tickersIn(lines.get(row), names);
        tickers = tellsApart(names, above) ? above : tickers;
      }
    }
    List<ColumnSample> columns = new ArrayList<>();
    for (int i = 0; i < Math.max(width, names.size()); i++) {
      String name = i < names.size() ? names.get(i) : "";
      columns.add(ColumnSample.of(i, name, tickerOf(i, tickers), TextRow.column(sample, i)));
    }
    return columns;
  }

  /**
   * Fills empty cells from the left, since a merged cell is written only in its first column. The
   * first cell labels the row, unless its column's name recurs, as in tables side by side.
   */
  private static List<String> tickersIn(TextRow row, List<String> names) {
    boolean recurs = names.lastIndexOf(names.get(0)) > 0 && !names.get(0).isEmpty();
    List<String> tickers = new ArrayList<>(List.of(recurs ? row.cell(0) : ""));
    for (int i = 1; i < row.cells().size(); i++) {
      tickers.add(row.cell(i).isEmpty() ? tickers.get(i - 1) : row.cell(i));
    }
    return tickers;
  }

  /** A name that a sheet merges over several tickers is written only above the first. */
  private static void spreadNames(List<String> names, TextRow tickers) {
    for (int i = 2; i < tickers.filledWidth(); i++) {
      while (names.size() <= i) {
        names.add("");
      }
      if (names.get(i).isEmpty() && !tickers.cell(i).isEmpty()) {
        names.set(i, names.get(i - 1));
      }
    }
  }

  private static String tickerOf(int column, List<String> tickers) {
    return tickers.isEmpty() ? "" : tickers.get(Math.min(column, tickers.size() - 1));
  }

  /** Whether no two columns have both the same name and the same ticker. */
  private static boolean tellsApart(List<String> names, List<String> tickers) {
    Set<List<String>> seen = new HashSet<>();
    return IntStream.range(0, names.size())
        .allMatch(
            i -> names.get(i).isEmpty() || seen.add(List.of(names.get(i), tickerOf(i, tickers))));
  }

  /** Whether the header is one cell short, because R gives the row labels no name. */
  private static boolean lacksNameOfRowLabels(TextRow header, List<TextRow> sample, int width) {
    if (header.cells().size() != width - 1
        || sample.stream().allMatch(line -> line.filledWidth() < width)) {
      return false;
    }
    ColumnSample first = ColumnSample.of(TextRow.column(sample, 0));
    NameHint hint = NameHint.of(header.cell(0));
    if (hint.isTime()) {
      return first.isCounter()
          && (sample.get(0).quoted() || Content.of(TextRow.column(sample, 1)) == Content.DATE);
    }
    return first.isCounter()
        || (first.content() == Content.DATE && (hint != NameHint.UNKNOWN || header.quoted()));
  }
}
