package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.diagnostics.StateSummary;
import mom.encoding.EncodingType;
import org.junit.jupiter.api.Test;

class StateNamesTest {
  private static final ModelReport POOL = Samples.pricesModel();

  private static StateNames names(EncodingType type, StateSummary... states) {
    return new StateNames(
        new ModelReport("m", type, List.of(states), List.of(), POOL.model(), POOL.restarts()));
  }

  private static List<String> all(StateNames names, int states) {
    return IntStream.range(0, states).mapToObj(names::name).toList();
  }

  @Test
  void namesFollowTheSpreadAndNotTheNumbersOrOneBadTick() {
    StateSummary withBadTick =
        new StateSummary(0.7, 50, 0, 0.09, 0.01, Double.NaN, Double.NaN, false);
    StateNames names =
        names(EncodingType.LOG_RETURN, Samples.state(0.3, -0.004, 0.025), withBadTick);
    assertThat(all(names, 2)).containsExactly("volatile, falling", "calm");
    assertThat(names.order()).containsExactly(1, 0);
  }

  @Test
  void amongManyStatesThoseOfTheTopQuarterOfTheTimeAreVolatile() {
    double[] shares = {0.02, 0.08, 0.15, 0.25, 0.25, 0.15, 0.08, 0.02};
    StateSummary[] states = new StateSummary[shares.length];
    Arrays.setAll(states, x -> Samples.state(shares[x], 0, 0.003 * Math.pow(1.4, x)));
    assertThat(all(names(EncodingType.LOG_RETURN, states), 8))
        .containsExactly(
            "very calm",
            "calm",
            "calm",
            "moderate",
            "moderate",
            "volatile",
            "volatile",
            "very volatile");
  }

  @Test
  void aSwitchBetweenTwoStatesOfOneNameIsToldByTheirNumbers() {
    StateNames names =
        names(
            EncodingType.RETURN,
            Samples.state(0.4, 0, 1),
            Samples.state(0.4, 0, 1.1),
            Samples.state(0.2, 0, 3));
    assertThat(IntStream.range(0, 3).mapToObj(names::regime))
        .containsExactly("state 0, calm", "state 1, calm", "volatile");
  }

  @Test
  void statesOfOneSpreadAreNamedByTheirDrift() {
    StateNames names =
        names(EncodingType.RETURN, Samples.state(0.5, 0.5, 1), Samples.state(0.5, 0, 1.1));
    assertThat(all(names, 2)).containsExactly("rising", "sideways");
    assertThat(names.hasVolatile()).isFalse();
  }

  @Test
  void statesOfLevelsAreNamedAndOrderedByLevel() {
    StateNames names =
        names(
            EncodingType.LEVEL,
            new StateSummary(0.5, 50, 0, 1, 1, 20, 2, false),
            new StateSummary(0.5, 50, 0, 2, 2, 10, 2, false));
    assertThat(all(names, 2)).containsExactly("high, calm", "low, volatile");
    assertThat(names.order()).containsExactly(1, 0);
  }

  @Test
  void aRedundantSecondStateIsNoRegime() {
    StateNames names =
        names(
            EncodingType.LOG_RETURN,
            Samples.state(0.5, 0, 0.01),
            new StateSummary(0.5, 50, 0, 0.02, 0.02, Double.NaN, Double.NaN, true));
    assertThat(names.hasRegimes()).isFalse();
    assertThat(names.hasVolatile()).isFalse();
  }
}
