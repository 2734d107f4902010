package mom.job.internal.command;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mom.encoding.Values;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Assignment;
import mom.job.internal.dataset.Origin;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.Survey;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumptionTest {
  @TempDir Path folder;

  private void begin(double price, int seed, int threads) throws IOException {
    Series series =
        new Series(
            "a",
            null,
            TimeKind.STEP,
            new long[] {1, 2},
            List.of(new Values.Numbers("close", new double[] {5, price})),
            Origin.UNKNOWN,
            0,
            List.of(),
            null,
            Long.MAX_VALUE,
            null);
    try (Engine engine = new ThreadEngine(1, line -> {})) {
      Survey survey =
          Survey.of(
              Data.of(List.of(series)),
              new Assignment(null, (one, warnings) -> one.id()),
              0,
              model -> false);
      Invocation invocation =
          new Invocation("fit", Map.of("seed", seed, "threads", threads), Set.of());
      Resumption.check(
          engine.storage(),
          folder.resolve("progress").toString(),
          invocation,
          survey.checksum(),
          0,
          note -> {});
    }
  }

  @Test
  void refusesOtherDataOrOptionsButNotOtherThreads() throws IOException {
    begin(6, 0, 1);
    assertThatThrownBy(() -> begin(6.01, 0, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("resume: the data changed");
    assertThatThrownBy(() -> begin(6, 1, 1)).hasMessageContaining("resume: --seed changed");
    assertThatCode(() -> begin(6, 0, 8)).doesNotThrowAnyException();
  }
}
