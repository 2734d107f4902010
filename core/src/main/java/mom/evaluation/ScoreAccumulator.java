package mom.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Adds up predictions, of one series or of many, into {@link Scores}. Not thread-safe. */
public final class ScoreAccumulator implements Serializable {
  private static final long serialVersionUID = 2;

  private final List<String> methods;
  private final List<Double> levels;
  private final boolean densities;
  private final List<String> covariates;

  private final TimeGroups scored = new TimeGroups();
  private final double[] sums;

  /** By method: the sum of the squares of the model's lead over it. */
  private final double[] squaredLeads;

  private final double[] leadsByGroup;
  private long unchanged;

  private final TimeGroups backTested = new TimeGroups();

  /** By level and then by method. */
  private final Hits[] hits;

  /** Starts the sums of one series, given any one of its folds. */
  public ScoreAccumulator(Fold fold) {
    this(
        fold.methods(),
        fold.levels(),
        ModelPredictor.scoresDensities(fold.model()),
        fold.model().encoding().inputs());
  }

  private ScoreAccumulator(
      List<String> methods, List<Double> levels, boolean densities, List<String> covariates) {
    this.methods = methods;
    this.levels = levels;
    this.densities = densities;
    this.covariates = covariates;
    sums = new double[methods.size()];
    squaredLeads = new double[methods.size()];
    leadsByGroup = new double[methods.size() * TimeGroups.COUNT];
    hits = new Hits[levels.size() * methods.size()];
    Arrays.setAll(hits, i -> new Hits(levels.get(i / methods.size())));
  }

  /** Adds the prediction of the series' next row, which is at this time, if it is scored. */
  public void add(long time, Prediction prediction) {
    double[] scores = prediction.logScores();
    if (scores.length != methods.size()) {
      throw new IllegalArgumentException(
          "there are " + scores.length + " methods, but the names " + methods);
    } else if (!prediction.scored()) {
      return;
    }
    backTest(time, prediction.value(), prediction.quantiles());
    if (prediction.unchanged()) {
      unchanged++;
      return;
    }
    int group = scored.add(time);
    for (int method = 0; method < methods.size(); method++) {
      double lead = scores[0] - scores[method];
      sums[method] += scores[method];
      squaredLeads[method] += lead * lead;
      leadsByGroup[method * TimeGroups.COUNT + group] += lead;
    }
  }

  private void backTest(long time, double value, double[][] quantiles) {
    for (double[] own : quantiles) {
      if (Double.isNaN(own[0])) {
        return;
      }
    }
    int group = backTested.add(time);
    for (int i = 0; i < hits.length; i++) {
      hits[i].add(group, value - quantiles[i % methods.size()][i / methods.size()]);
    }
  }

  /**
   * Returns the scores over several series, whose times are on one clock.
   *
   * @throws IllegalArgumentException if there are none, or they differ in their methods, their
   *     levels or the kind of score
   */
  public static Scores total(List<ScoreAccumulator> series) {
    return total(series.iterator());
  }

  /** As {@link #total(List)}, for series that need not all be in memory. */
  public static Scores total(Iterator<ScoreAccumulator> series) {
    if (!series.hasNext()) {
      throw new IllegalArgumentException("there are no series to add up");
    }
    ScoreAccumulator first = series.next();
    ScoreAccumulator all =
        new ScoreAccumulator(first.methods, first.levels, first.densities, first.covariates);
    all.add(first);
    series.forEachRemaining(all::add);
    return all.scores();
  }

  private void add(ScoreAccumulator other) {
    if (!methods.equals(other.methods)
        || !levels.equals(other.levels)
        || densities != other.densities) {
      throw new IllegalArgumentException(
          "scores add up only if they have the same methods and levels, and are all densities or all probabilities");
    }
    scored.add(other.scored);
    Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
    Arrays.setAll(squaredLeads, i -> squaredLeads[i] + other.squaredLeads[i]);
    Arrays.setAll(leadsByGroup, i -> leadsByGroup[i] + other.leadsByGroup[i]);
    unchanged += other.unchanged;
    backTested.add(other.backTested);
    for (int i = 0; i < hits.length; i++) {
      hits[i].add(other.hits[i]);
    }
  }

  /** Returns the scores so far. */
  public Scores scores() {
    long count = scored.rows();
    return new Scores(
        methods,
        count,
        Arrays.stream(sums).map(sum -> sum / count).toArray(),
        IntStream.range(0, methods.size()).mapToDouble(this::standardError).toArray(),
        densities,
        IntStream.range(0, backTested.rows() == 0 ? 0 : levels.size())
            .mapToObj(this::backTestAt)
            .toList(),
        unchanged,
        covariates);
  }

  private BackTest backTestAt(int level) {
    return new BackTest(
        levels.get(level),
        backTested.rows(),
        byMethod(level, Hits::share),
        byMethod(level, Hits::pinballLoss),
        byMethod(level, Hits::kupiec),
        byMethod(level, Hits::christoffersen));
  }

  private double[] byMethod(int level, ToDoubleBiFunction<Hits, TimeGroups> figure) {
    return Arrays.stream(hits, level * methods.size(), (level + 1) * methods.size())
        .mapToDouble(own -> figure.applyAsDouble(own, backTested))
        .toArray();
  }

  /** Returns the standard error of the mean lead. */
  private double standardError(int method) {
    double count = (double) scored.rows();
    double mean = (sums[0] - sums[method]) / count;
    if (method == 0 || count < 2 || !Double.isFinite(mean)) {
      return Double.NaN;
    }
    double independent = Math.max(0, squaredLeads[method] / count - mean * mean) / (count - 1);
    return Math.sqrt(
        scored.varianceOfMean(
            mean, independent, group -> leadsByGroup[method * TimeGroups.COUNT + group]));
  }
}
