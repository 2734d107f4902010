package mom.job.internal.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MessagesTest {
  @Test
  void theCommonestSurvivesAFloodOfRareOnesAndNoSeriesIsLost() {
    Messages all = new Messages();
    for (int part = 0; part < 4; part++) {
      Messages own = new Messages();
      for (int i = 10_000 * part; i < 10_000 * (part + 1); i++) {
        own.add("s%05d".formatted(i), List.of(i % 4 == 0 ? "common" : "rare " + i));
      }
      all.merge(own);
    }
    assertThat(all.commonest(1))
        .isEqualTo(
            Map.of("common", new Messages.Group(10_000, List.of("s00000", "s00004", "s00008"))));
    assertThat(all.seriesBeyond(Set.of("common"))).isEqualTo(30_000);
    assertThat(all.commonest(Integer.MAX_VALUE)).hasSizeLessThan(3000);
  }
}
