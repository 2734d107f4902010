package mom.job.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.input.text.TextInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdRangesTest {
  @TempDir Path folder;

  /**
   * More ids than the sample keeps, scattered over the file, in letters that UTF-8 sorts otherwise.
   */
  @Test
  void seriesComeInTheOrderOfTheirIdsInPartitionsOfLikeCost() throws IOException {
    StringBuilder text = new StringBuilder("id,t,close\n");
    for (int t = 1; t <= 2; t++) {
      for (int i = 0; i < 6_000; i++) {
        text.append(
            (i % 2 == 0 ? "\uFF21" : "\uD835\uDC00") + (i * 7_919 % 6_000) + "," + t + ",1.5\n");
      }
    }
    InputOptions options = Reading.options("", new Reading(folder).write("a.csv", text.toString()));
    try (Engine engine = new ThreadEngine(2, line -> {})) {
      List<DataFile> files = InputFiles.list(engine.storage(), options.inputs, null).files();
      Data<Series> series =
          TextInput.read(engine, files, options, 40_000, new FileNotes()).series();
      assertThat(series.map(Series::id).collect("ids"))
          .hasSize(6_000)
          .doesNotHaveDuplicates()
          .isSorted();
      List<Integer> partitionOf =
          series
              .mapPartitions(
                  (partition, own) ->
                      new FlatIterator<Series, Integer>(own, one -> List.of(partition).iterator()))
              .collect("partitions");
      assertThat(
              partitionOf.stream()
                  .collect(Collectors.groupingBy(partition -> partition, Collectors.counting()))
                  .values())
          .hasSize(8)
          .allSatisfy(count -> assertThat(count).isBetween(600L, 900L));
    }
  }
}
