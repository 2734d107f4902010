package mom.job.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** Real exports, against what pandas read from them. */
class VendorFilesTest {
  @Test
  void readsEachAsItsRowOfExpectedValuesSays() throws IOException {
    String shared = System.getenv("MOM_SHARED_DATA");
    Assumptions.assumeTrue(shared != null, "MOM_SHARED_DATA does not name the folder of real data");
    Path vendors = Path.of(shared, "vendors");
    List<String> expected = Files.readAllLines(vendors.resolve("expected.tsv"));
    assertThat(expected).hasSize(11);

    try (Engine engine = new ThreadEngine(2, line -> {})) {
      for (String line : expected.subList(1, expected.size())) {
        String[] cells = line.split("\t", -1);
        InputOptions options = Reading.options(cells[1], vendors.resolve(cells[0]).toString());
        List<Series> all =
            new ArrayList<>(Reading.read(engine, options, note -> {}).series().collect("reading"));
        all.sort(Comparator.comparing(Series::id));
        Series last = all.get(all.size() - 1);

        assertThat(
                String.join(
                    "\t",
                    cells[0],
                    cells[1],
                    String.valueOf(all.size()),
                    String.valueOf(all.stream().mapToInt(Series::length).sum()),
                    row(all.get(0), 0),
                    row(last, last.length() - 1)))
            .isEqualTo(line);
      }
    }
  }

  private static String row(Series series, int row) {
    return series.timeKind().format(series.times()[row])
        + "\t"
        + Printed.value(series.columns().get(0), row);
  }
}
