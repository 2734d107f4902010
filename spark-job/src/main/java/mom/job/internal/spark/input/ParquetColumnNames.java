package mom.job.internal.spark.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.NameHint;

/**
 * Makes sampled columns of Parquet's column names. pandas writes a two-level header as names such
 * as {@code ('Close', 'AAPL')}.
 */
final class ParquetColumnNames {
  private static final Pattern PAIR = Pattern.compile("\\('(.*)', '(.*)'\\)");

  private ParquetColumnNames() {}

  /** Splits each pair into a name and a ticker, unless {@code --value} spells out a whole pair. */
  static List<ColumnSample> columns(
      List<String> names, List<List<String>> rows, InputOptions options) {
    boolean splits = options.values().stream().noneMatch(PAIR.asMatchPredicate());
    // Either level may hold the tickers. The other has more of the usual names of values.
    int nameLevel = valueNames(names, 2) > valueNames(names, 1) ? 2 : 1;
    List<ColumnSample> columns = new ArrayList<>();
    for (String name : names) {
      int index = columns.size();
      List<String> cells = rows.stream().map(row -> row.get(index)).toList();
      Matcher pair = PAIR.matcher(name);
      if (!splits || !pair.matches()) {
        columns.add(ColumnSample.of(index, name, "", cells));
      } else if (pair.group(2).isEmpty()) {
        columns.add(ColumnSample.of(index, pair.group(1), "", cells));
      } else {
        columns.add(
            ColumnSample.of(index, pair.group(nameLevel), pair.group(3 - nameLevel), cells));
      }
    }
    return columns;
  }

  private static long valueNames(List<String> names, int level) {
    return names.stream()
        .map(PAIR::matcher)
        .filter(pair -> pair.matches() && NameHint.of(pair.group(level)).isValue())
        .count();
  }
}
