package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The file and line of each row of a series. All arrays are empty where rows have no lines.
 *
 * @param files names without their folders, so that tables do not depend on where the data lies
 * @param fileOfRow indexes {@code files}; empty when there is one file
 */
public record Origin(List<String> files, int[] fileOfRow, int[] lines) implements Serializable {
  public static final Origin UNKNOWN = new Origin(List.of(), new int[0], new int[0]);

  Optional<String> of(int row) {
    if (lines.length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        files.get(fileOfRow.length == 0 ? 0 : fileOfRow[row]) + " line " + lines[row]);
  }

  Origin slice(int from, int to) {
    return new Origin(files, slice(fileOfRow, from, to), slice(lines, from, to));
  }

  private static int[] slice(int[] byRow, int from, int to) {
    return byRow.length == 0 ? byRow : Arrays.copyOfRange(byRow, from, to);
  }
}
