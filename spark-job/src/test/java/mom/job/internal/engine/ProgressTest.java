package mom.job.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final List<String> lines = new ArrayList<>();
  private final List<String> bars = new ArrayList<>();
  private long now;

  /** Reports on work whose ten tasks end at even intervals. */
  private void work(Progress progress, long millis, long until) {
    for (now = 0; now <= until; now += Progress.POLL_MILLIS) {
      progress.update(new Progress.Status("fitting", (int) (10 * now / millis), 10, now));
    }
  }

  @Test
  void theBarCountsTheTimeLeftDown() {
    work(new Progress(lines::add, bars::add, false, () -> now), 100_000, 44_000);
    assertThat(bars)
        .startsWith("[--------------------] fitting: 1 s since the start")
        .endsWith("[########------------] fitting: 40%, about 56 s left");
    assertThat(lines).isEmpty();
  }

  @Test
  void anHourOfWorkLogsAFewLines() {
    work(new Progress(lines::add, null, false, () -> now), 3_600_000, 3_600_000);
    assertThat(lines).hasSizeBetween(5, 15).contains("fitting: 30%, about 39 min left");
  }

  @Test
  void shortWorkAndTechnicalRemarksAreShownOnlyOnRequest() {
    Progress quiet = new Progress(lines::add, bars::add, false, () -> now);
    work(quiet, 800, 800);
    quiet.detail("unwanted");
    new Progress(lines::add, null, true).detail("wanted");
    assertThat(bars).isEmpty();
    assertThat(lines).containsExactly("wanted");
  }
}
