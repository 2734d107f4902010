package mom.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.inference.Filter;
import mom.inference.Simulator;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.internal.family.Families;
import mom.model.Alphabet;
import mom.model.Model;
import mom.model.Sequence;
import mom.training.Trainer;

/**
 * A sequence whose first {@code split} symbols are for training. Bins come from those alone.
 *
 * @param id also the model's, and so part of the seed
 */
public record Sample(String id, Alphabet alphabet, Sequence sequence, int split) {
  /** Log returns in quantile bins. */
  public static Sample returns(String id, double[] closes, int bins, int split) {
    double[] known = Arrays.copyOf(closes, split + 1);
    return binned(id, closes, Encoding.quantiles(EncodingType.LOG_RETURN, known, bins), split);
  }

  /** Log prices in bins of equal width. */
  public static Sample levels(String id, double[] closes, int bins, int split) {
    double[] known = Arrays.copyOf(closes, split);
    return binned(id, closes, Encoding.equalWidth(EncodingType.LOG_LEVEL, known, bins), split);
  }

  /** Drawn from a model. */
  public static Sample simulated(Model truth, long seed, int split, int length) {
    return new Sample("s" + seed, truth.alphabet(), new Simulator(truth, seed).next(length), split);
  }

  private static Sample binned(String id, double[] closes, Encoding encoding, int split) {
    return new Sample(id, Alphabet.of(encoding), Sequence.of(encoding.encode(closes)), split);
  }

  public Sequence training() {
    return sequence.slice(0, split);
  }

  public Trainer trainer() {
    return Trainer.of(alphabet).id(id);
  }

  /** Returns the mean ln P of each later symbol given all before it. */
  public double heldOutScore(Model model) {
    Filter filter = new Filter(model);
    filter.update(training());
    return filter.update(sequence.slice(split, sequence.length())) / (sequence.length() - split);
  }

  /** Trains on the first part, and tells the work that it took. */
  public Trained train(EmSettings settings, Start start) {
    return task(settings, start).run(series()).results().get(0);
  }

  public TrainingTask task(EmSettings settings, Start start) {
    Encoding categories = Encoding.of(new ColumnEncoding.Categorical(alphabet.names()));
    return new TrainingTask(id, Families.of(categories), List.of(settings), start);
  }

  public List<TrainingSeries> series() {
    return List.of(new TrainingSeries(id, training(), null));
  }

  /** Returns the default settings, but for these. */
  public static EmSettings settings(int states, int restarts, long seed, Double prior) {
    return new EmSettings(
        states,
        1,
        0,
        restarts,
        seed,
        prior,
        EmSettings.DEFAULT_MAX_ITERATIONS,
        EmSettings.DEFAULT_TOLERANCE,
        false,
        Set.of(),
        null);
  }
}
