package mom.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.internal.family.Families;
import mom.model.Sequence;

/** Seeded sequences. */
final class Sequences {
  private Sequences() {}

  static int[] evenlyRandom(int length, int symbols) {
    return new Random(1).ints(length, 0, symbols).toArray();
  }

  /** Returns a Gaussian random walk, in equal bins from its lowest level to its highest. */
  static int[] walk(int length, int bins) {
    Random random = new Random(1);
    double[] levels = new double[length];
    for (int t = 1; t < length; t++) {
      levels[t] = levels[t - 1] + random.nextGaussian();
    }
    double low = Arrays.stream(levels).min().orElseThrow();
    double range = Arrays.stream(levels).max().orElseThrow() - low;
    return Arrays.stream(levels)
        .mapToInt(level -> Math.min(bins - 1, (int) ((level - low) / range * bins)))
        .toArray();
  }

  /** Returns settings for plain EM with no prior, in which each restart has this many E-steps. */
  static EmSettings plain(int states, int restarts, int eSteps) {
    return new EmSettings(states, 1, 0, restarts, 0, 0.0, eSteps - 1, 0, true, Set.of(), null);
  }

  /** Returns the training of a model of so many symbols, from random starts. */
  static TrainingTask task(int symbols, EmSettings settings) {
    List<String> names = IntStream.range(0, symbols).mapToObj(Integer::toString).toList();
    return new TrainingTask(
        "model",
        Families.of(Encoding.of(new ColumnEncoding.Categorical(names))),
        List.of(settings),
        Start.RANDOM);
  }

  static TrainingSeries series(int[] symbols) {
    return new TrainingSeries("series", Sequence.of(symbols), null);
  }
}
