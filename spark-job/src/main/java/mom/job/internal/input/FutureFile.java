package mom.job.internal.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import mom.job.internal.BadInputException;
import mom.job.internal.input.text.SmallTable;
import mom.job.internal.storage.Storage;

/**
 * The covariates of steps ahead, as {@code --future} gives them.
 *
 * @param byTime whether the rows have times, and not the numbers of steps ahead
 * @param names of the covariates
 * @param rows by id; an empty id stands for every series
 */
public record FutureFile(boolean byTime, List<String> names, Map<String, List<FutureFile.Row>> rows)
    implements Serializable {
  public static final FutureFile NONE = new FutureFile(false, List.of(), Map.of());

  /**
   * One line.
   *
   * @param when a step from 1, or a time
   * @param offset of the time's zone, in microseconds
   * @param isNumber whether {@code when} is a plain number, and no date
   * @param values by {@link #names}; NaN where one is unknown
   */
  public record Row(int line, long when, long offset, boolean isNumber, double[] values)
      implements Serializable {}

  /**
   * Reads the file. The options name the columns of ids and times, and say how cells are written.
   *
   * @throws BadInputException naming the file and line
   */
  public static FutureFile read(Storage storage, String path, InputOptions options) {
    return SmallTable.parse(
        storage,
        "--future",
        path,
        options.charset,
        table -> new FutureRows(table, options).parse());
  }

  /** Returns an id as {@link #rows} holds it. */
  public static String key(String id) {
    return IdKeys.of(id);
  }

  /** Returns the rows for every series, and then a series' own. */
  public List<Row> rowsOf(String id) {
    return IdKeys.rowsOf(rows, id).toList();
  }
}
