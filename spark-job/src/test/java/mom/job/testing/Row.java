package mom.job.testing;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A row of a CSV table, by column name. */
public record Row(Map<String, String> cells) {

  public static List<Row> parse(String csv) {
    return CsvReader.builder().ofNamedCsvRecord(csv).stream()
        .map(NamedCsvRecord::getFieldsAsMap)
        .map(Row::new)
        .toList();
  }

  public static List<String> texts(List<Row> rows, String column) {
    return rows.stream().map(row -> row.text(column)).toList();
  }

  public static double[] numbers(List<Row> rows, String column) {
    return rows.stream().mapToDouble(row -> row.number(column)).toArray();
  }

  public static List<Row> where(List<Row> rows, String column, String value) {
    return rows.stream().filter(row -> row.text(column).equals(value)).toList();
  }

  public String text(String column) {
    assertThat(cells).containsKey(column);
    return cells.get(column);
  }

  /** Returns the cells of the columns whose names do not begin like this. */
  public Map<String, String> without(String prefix) {
    Map<String, String> kept = new HashMap<>(cells);
    kept.keySet().removeIf(name -> name.startsWith(prefix));
    return kept;
  }

  public double number(String column) {
    return Double.parseDouble(text(column));
  }
}
