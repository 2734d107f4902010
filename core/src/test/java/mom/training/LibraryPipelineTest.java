package mom.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import mom.diagnostics.StateDiagnostics;
import mom.diagnostics.StateSummary;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.Values;
import mom.model.Model;
import mom.model.RegimeModel;
import mom.model.Sequence;
import org.junit.jupiter.api.Test;

/** What the commands do to a series, done through the library. */
class LibraryPipelineTest {
  /** Volatile for three spells in four, so that the calm state is not the most visited. */
  private static double[] closes(int days) {
    Random random = new Random(1);
    double[] closes = new double[days];
    closes[0] = 100;
    for (int day = 1; day < days; day++) {
      closes[day] =
          closes[day - 1] * Math.exp(random.nextGaussian() * (day / 100 % 4 == 0 ? 0.003 : 0.03));
    }
    return closes;
  }

  private static final SeriesData SERIES = SeriesData.of("a", closes(1600));
  private static final Encoding BINS = Encoding.quantiles(EncodingType.LOG_RETURN, closes(1600), 5);

  private static List<StateSummary> states(RegimeModel model) {
    StateDiagnostics found = StateDiagnostics.of(model, SERIES);
    return found.summaries(found.unchangedOrder());
  }

  @Test
  void symbolsAreNumberedByVisitsAndSeriesFromTheCalmest() {
    Trainer trainer = Trainer.of(BINS).states(1, 2);
    assertThat(states(trainer.fit(Sequence.of(BINS.encode(SERIES))).model()).get(0).share())
        .isCloseTo(0.75, within(0.03));
    Fit fit = trainer.fitSeries(SERIES);
    assertThat(states(fit.model()).get(0).share()).isCloseTo(0.25, within(0.03));
    assertThat(fit.trials()).extracting(Trial::states).containsExactly(1, 2);
  }

  @Test
  void aWarmStartKeepsTheEarlierNumbers() {
    Model swapped = Trainer.of(BINS).fitSeries(SERIES.slice(0, 1500)).model().renumbered(1, 0);
    assertThat(
            states(Trainer.of(BINS).warmStart(swapped).fitSeries(SERIES).model())
                .get(1)
                .volatility())
        .isLessThan(0.01);
  }

  @Test
  void aSeriesIsEncodedWithItsOwnBinsAndJointSymbols() {
    Encoding encoding =
        Encoding.of(
            new ColumnEncoding.Binned(
                EncodingType.DIFFERENCE, Bins.of(0), new TreeMap<>(Map.of("own", Bins.of(5)))),
            new ColumnEncoding.Categorical(List.of("thin", "heavy")));
    Values[] columns = {
      new Values.Numbers("price", new double[] {1, 2, 9, 8, 9}),
      Values.Categories.of("volume", Arrays.asList("thin", "heavy", "thin", null, "huge"))
    };
    assertThat(encoding.encode(SeriesData.of("own", columns)))
        .containsExactly(1, 2, Sequence.MISSING, Sequence.UNKNOWN);
    assertThat(encoding.encode(SeriesData.of("other", columns)))
        .containsExactly(3, 2, Sequence.MISSING, Sequence.UNKNOWN);
    assertThatThrownBy(() -> encoding.encode(SERIES)).hasMessageContaining("do not suit");
  }
}
