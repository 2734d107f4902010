package mom.job.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import mom.encoding.Values;
import mom.job.internal.dataset.Origin;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.dataset.Tally;
import mom.job.internal.dataset.TimeKind;
import org.junit.jupiter.api.Test;

class ExitStatusTest {
  @Test
  void aSeriesWithMoreWarningsThanAreShownIsNotCalledAnotherSeries() {
    List<Values> columns = List.of(new Values.Numbers("close", new double[] {1}));
    List<String> warnings = List.of("a", "b", "c", "d", "e", "f");
    Tally tally = new Tally();
    tally.add(
        new SeriesStatus(
            new Series(
                "A",
                null,
                TimeKind.STEP,
                new long[] {1},
                columns,
                Origin.UNKNOWN,
                0,
                warnings,
                null,
                Long.MAX_VALUE,
                null)));
    List<String> lines = new ArrayList<>();

    assertThat(ExitStatus.tell(tally, lines::add)).isZero();
    assertThat(lines)
        .hasSize(6)
        .startsWith("warning: series \"A\": a")
        .endsWith("warning: other messages for 1 series are in the summary table");
  }
}
