package mom.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.internal.math.Hashes;

/** Adds up predictions, of one series or of many, into {@link Scores}. Not thread-safe. */
public final class ScoreAccumulator implements Serializable {
  private static final long serialVersionUID = 1;

  /** Rows of the same time fall into the same group, since assets move together. */
  private static final int GROUP_BITS = 5;

  private static final int GROUPS = 1 << GROUP_BITS;

  private final List<String> methods;
  private final double[] sums;

  /** By method: the sum of the squares of the model's lead over it. */
  private final double[] squaredLeads;

  private final double[] leadsByGroup;
  private final long[] groupSizes = new long[GROUPS];
  private boolean severalSeries;
  private final boolean densities;

  /** By level and then by method, as are the losses. */
  private final long[] hits;

  private final double[] pinballLosses;
  private long backTested;

  /** Starts the sums of one series, given any one of its folds. */
  public ScoreAccumulator(Fold fold) {
    this(fold.methods(), ModelPredictor.isContinuous(fold.model()));
  }

  private ScoreAccumulator(List<String> methods, boolean densities) {
    this.methods = methods;
    this.densities = densities;
    hits = new long[Prediction.LEVELS.size() * methods.size()];
    pinballLosses = new double[hits.length];
    sums = new double[methods.size()];
    squaredLeads = new double[methods.size()];
    leadsByGroup = new double[methods.size() * GROUPS];
  }

  /** Adds the prediction of the row at a time, if it is scored. */
  public void add(long time, Prediction prediction) {
    double[] scores = prediction.logScores();
    if (scores.length != methods.size()) {
      throw new IllegalArgumentException(
          "there are " + scores.length + " methods, but the names " + methods);
    } else if (!prediction.scored()) {
      return;
    }
    int group = (int) (Hashes.mix(Hashes.mix(0, time), 0) >>> (Long.SIZE - GROUP_BITS));
    groupSizes[group]++;
    for (int method = 0; method < methods.size(); method++) {
      double lead = scores[0] - scores[method];
      sums[method] += scores[method];
      squaredLeads[method] += lead * lead;
      leadsByGroup[method * GROUPS + group] += lead;
    }
    backTest(prediction.value(), prediction.quantiles());
  }

  private void backTest(double value, double[][] quantiles) {
    for (double[] own : quantiles) {
      if (Double.isNaN(own[0])) {
        return;
      }
    }
    backTested++;
    for (int i = 0; i < hits.length; i++) {
      int level = i / methods.size();
      double excess = value - quantiles[i % methods.size()][level];
      int hit = excess < 0 ? 1 : 0;
      hits[i] += hit;
      pinballLosses[i] += (Prediction.LEVELS.get(level) - hit) * excess;
    }
  }

  /**
   * Returns the scores over several series, whose times are on one clock.
   *
   * @throws IllegalArgumentException if there are none, or they differ in their methods or in the
   *     kind of score
   */
  public static Scores total(List<ScoreAccumulator> series) {
    if (series.isEmpty()) {
      throw new IllegalArgumentException("there are no series to add up");
    }
    ScoreAccumulator all = new ScoreAccumulator(series.get(0).methods, series.get(0).densities);
    series.forEach(all::add);
    return all.scores();
  }

  private void add(ScoreAccumulator other) {
    if (!methods.equals(other.methods) || densities != other.densities) {
      throw new IllegalArgumentException(
          "scores add up only if they have the same methods, and are all densities or all probabilities");
    }
    backTested += other.backTested;
    Arrays.setAll(hits, i -> hits[i] + other.hits[i]);
    Arrays.setAll(pinballLosses, i -> pinballLosses[i] + other.pinballLosses[i]);
    severalSeries |= other.severalSeries || observations() > 0;
    Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
    Arrays.setAll(squaredLeads, i -> squaredLeads[i] + other.squaredLeads[i]);
    Arrays.setAll(leadsByGroup, i -> leadsByGroup[i] + other.leadsByGroup[i]);
    Arrays.setAll(groupSizes, i -> groupSizes[i] + other.groupSizes[i]);
  }

  private long observations() {
    return Arrays.stream(groupSizes).sum();
  }

  /** Returns the scores so far. */
  public Scores scores() {
    long count = observations();
    return new Scores(
        methods,
        count,
        Arrays.stream(sums).map(sum -> sum / count).toArray(),
        IntStream.range(0, methods.size()).mapToDouble(this::standardError).toArray(),
        densities,
        IntStream.range(0, backTested == 0 ? 0 : Prediction.LEVELS.size())
            .mapToObj(this::backTestAt)
            .toList());
  }

  private BackTest backTestAt(int level) {
    int from = level * methods.size();
    int to = from + methods.size();
    return new BackTest(
        Prediction.LEVELS.get(level),
        backTested,
        Arrays.stream(hits, from, to).mapToDouble(count -> (double) count / backTested).toArray(),
        Arrays.stream(pinballLosses, from, to).map(sum -> sum / backTested).toArray());
  }

  /**
   * Returns the standard error of the mean lead. Across series it is the larger of the plain one
   * and the one clustered by time.
   */
  private double standardError(int method) {
    double count = (double) observations();
    double mean = (sums[0] - sums[method]) / count;
    if (method == 0 || count < 2 || !Double.isFinite(mean)) {
      return Double.NaN;
    }
    double variance = Math.max(0, squaredLeads[method] / count - mean * mean) / (count - 1);
    long groups = Arrays.stream(groupSizes).filter(size -> size > 0).count();
    if (severalSeries && groups > 1) {
      double squares = 0;
      for (int group = 0; group < GROUPS; group++) {
        double gap = leadsByGroup[method * GROUPS + group] - mean * groupSizes[group];
        squares += gap * gap;
      }
      variance = Math.max(variance, squares * groups / (groups - 1) / (count * count));
    }
    return Math.sqrt(variance);
  }
}
