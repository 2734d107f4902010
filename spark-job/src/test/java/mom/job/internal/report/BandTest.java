package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mom.inference.Inference;
import mom.job.internal.dataset.Series;
import mom.model.ContinuousModel;
import org.junit.jupiter.api.Test;

class BandTest {
  private static final Series PRICES = Samples.prices("s", 300);
  private static final ContinuousModel LEVELS = Samples.levels(PRICES);

  /** Records a path of likeliest levels. Each has 60%, and the level above it the rest. */
  private static SeriesReport recorded(int... levels) {
    SeriesRecorder recorder =
        new SeriesRecorder(Samples.prices("s", levels.length), levels.length, 12, 0);
    for (int row = 0; row < levels.length; row++) {
      double[] filtered = new double[12];
      filtered[levels[row]] = 0.6;
      filtered[levels[row] + 1] = 0.4;
      recorder.add(row, filtered, filtered, levels[row]);
    }
    return recorder.finish(LEVELS, null, List.of());
  }

  @Test
  void aSpellGoesOnWhileTheLevelMovesWithinItsBand() {
    SeriesReport report = recorded(5, 8, 3, 4, 5, 5, 7, 4, 6);

    assertThat(report.latest().spell())
        .isEqualTo(new Spell(new Band(4, 7, "moderate"), 1, 6, "2020-01-04", 3));
    assertThat(report.latest())
        .extracting("state", "probability", "steps")
        .containsExactly(6, 0.6, 1);
    assertThat(report.switchedRecently()).isFalse();
    assertThat(recorded(4, 5, 7).latest().spell())
        .isEqualTo(new Spell(new Band(4, 7, "moderate"), 0.6, 3, "2020-01-01", -1));
    assertThat(recorded(4, 5, 7).switchedRecently()).isFalse();
    assertThat(recorded(4, 5, 8, 9).switchedRecently()).isTrue();
  }

  @Test
  void onlyAnotherBandIsAChangeSinceThePreviousRun() {
    assertThat(
            IntStream.range(0, 12)
                .filter(previous -> !recorded(6).withPreviousState(previous).changed()))
        .containsExactly(4, 5, 6, 7);
  }

  @Test
  void aBandLastsAsLongAsItsSpellsDoInASimulation() {
    Supplier<Inference.Draw> path = Inference.of(LEVELS).simulate("s", 1);
    int[] steps = new int[3];
    int[] spells = new int[3];
    int last = -1;
    for (int step = 0; step < 200_000; step++) {
      // A fresh path now and then keeps the price within a double.
      path = step % 20_000 == 0 ? Inference.of(LEVELS).simulate("s", step) : path;
      int band = path.get().state() / 4;
      steps[band]++;
      spells[band] += band == last ? 0 : 1;
      last = band;
    }
    for (int band = 0; band < 3; band++) {
      double simulated = (double) steps[band] / spells[band];
      assertThat(Band.of(LEVELS, 4 * band).duration(LEVELS))
          .isCloseTo(simulated, within(0.15 * simulated));
    }
  }
}
