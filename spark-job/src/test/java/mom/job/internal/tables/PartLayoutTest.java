package mom.job.internal.tables;

import static mom.job.internal.tables.PartLayout.ENOUGH_ROWS;
import static mom.job.internal.tables.PartLayout.NO_PART;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.job.internal.spark.SparkEngine;
import mom.job.testing.Folders;
import mom.job.testing.LocalSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartLayoutTest {
  private static int[] parts(int... rows) {
    return IntStream.range(0, rows.length).map(PartLayout.bySize(rows)::partOf).toArray();
  }

  @Test
  void smallNeighboursShareAPartAndALargePartitionNeverDoes() {
    int half = ENOUGH_ROWS / 2;
    assertThat(parts(0, half, 0, half, 1, ENOUGH_ROWS, 1, 1))
        .containsExactly(NO_PART, 0, NO_PART, 0, 1, 2, 3, 3);
  }

  @Test
  void anEmptyTableHasOnePart() {
    assertThat(parts(0, 0)).containsExactly(0, NO_PART);
  }

  @Test
  void sharedAndUnsharedPartsKeepTheOrderOfTheRows(@TempDir Path folder) throws IOException {
    List<List<Integer>> ranges =
        List.of(
            List.of(0, 0),
            List.of(0, 3),
            List.of(3, 5),
            List.of(5, 100_010),
            List.of(100_010, 100_012),
            List.of(100_012, 100_020));
    Table<List<Integer>> numbers =
        new Table<>(
            "numbers",
            List.of(new Table.Column("n", Table.Type.INTEGER)),
            range ->
                IntStream.range(range.get(0), range.get(1))
                    .mapToObj(n -> new Object[] {n})
                    .toList());
    try (SparkEngine engine = LocalSpark.engine()) {
      new CsvTableWriter(engine)
          .write(engine.distribute(ranges, ranges.size()), List.of(numbers), folder + "/run");
    }
    assertThat(Files.readAllLines(folder.resolve("run/numbers.csv")))
        .isEqualTo(
            Stream.concat(Stream.of("n"), IntStream.range(0, 100_020).mapToObj(String::valueOf))
                .toList());
    assertThat(Folders.names(folder)).containsExactly("run");
  }
}
