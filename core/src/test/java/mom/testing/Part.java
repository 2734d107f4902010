package mom.testing;

import static mom.testing.Regressions.LEVELS;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.inference.Inference;
import mom.model.ContinuousBuilder;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Regression;
import mom.training.Trainer;

/**
 * A model for each part of the continuous chain. A new part joins every test of the laws by a
 * constant here.
 */
@SuppressWarnings("ImmutableEnumChecker") // A model is immutable.
public enum Part {
  GAUSSIAN(
      regressions(
              LEVELS.withCovariates("z"),
              Regression.of(1, 0.5, 0.6, 1),
              Regression.of(3, -1, -0.3, 0))
          .build()),
  SCALE_COVARIATES(
      regressions(
              LEVELS.withScaleCovariates("z", "w"),
              Regression.of(1, 0.5, 0.3),
              Regression.of(3, -1, 0))
          .emission(Emission.STUDENT_T, 6)
          .scaleSlopes(0.4, -0.2)
          .build()),
  TRANSITION_COVARIATE(
      regressions(
              LEVELS.withCovariates("z").withTransitionCovariates("z"),
              Regression.of(1, 2, 0.5),
              Regression.of(1.5, -2, 0))
          .transitionSlopes(new double[][] {{0, 1}, {-0.7, 0}})
          .build()),
  THREE_STATES_TWO_COVARIATES(
      ContinuousModel.builder(
              LEVELS.withTransitionCovariates("z", "w"),
              new double[][] {{0.8, 0.1, 0.1}, {0.1, 0.8, 0.1}, {0.15, 0.15, 0.7}},
              List.of(Regression.of(0.5, -4), Regression.of(1, 0), Regression.of(2, 7)))
          .transitionSlopes(
              new double[][] {{0, 1, -0.5}, {0.3, 0, 0}, {0, -0.8, 0}},
              new double[][] {{0, 0, 0.5}, {-0.6, 0, 0.4}, {0.7, 0, 0}})
          .build()),
  POISSON(
      regressions(LEVELS, Regression.of(1, -1), Regression.of(1, 1.2))
          .emission(Emission.POISSON, Regressions.NORMAL)
          .build()),
  POISSON_REGRESSION(
      regressions(
              LEVELS.withCovariates("z").withTransitionCovariates("w"),
              Regression.of(1, 0.5, 0.3, 0.2),
              Regression.of(1, 2.5, 0.1, -0.3))
          .emission(Emission.POISSON, Regressions.NORMAL)
          .transitionSlopes(new double[][] {{0, 0.8}, {0, 0}})
          .build()),
  VOLATILITY(volatility());

  public final ContinuousModel model;

  Part(ContinuousModel model) {
    this.model = model;
  }

  private static ContinuousBuilder regressions(ContinuousEncoding encoding, Regression... states) {
    return ContinuousModel.builder(
        encoding, new double[][] {{0.95, 0.05}, {0.1, 0.9}}, List.of(states));
  }

  /** Three levels, as the manual defines them. */
  private static ContinuousModel volatility() {
    Map<String, Double> common = new LinkedHashMap<>();
    common.put("scale:stale", 0.2);
    common.put("skew", -0.15);
    return ContinuousModel.builder(
            ContinuousEncoding.of(EncodingType.RETURN).withScaleCovariates("z"),
            new double[][] {{0.992, 0.008, 0}, {0.004, 0.992, 0.004}, {0, 0.008, 0.992}},
            IntStream.range(0, 3)
                .mapToObj(k -> Regression.of(Math.exp(0.45 * (2 * k - 2) / Math.sqrt(2)), 0.05))
                .toList())
        .mu(0.25, 0.5, 0.25)
        .emission(Emission.VOLATILITY, 6)
        .scaleSlopes(0.3)
        .scaleTerms(Set.of())
        .common(common)
        .build();
  }

  /** Returns a trainer of this shape that knows nothing of the parameters. */
  public Trainer trainer() {
    return Trainer.of(model.encoding(), model.emission())
        .states(model.states())
        .order(model.order())
        .scaleTerms();
  }

  /** Draws a series under standard normal covariates, and fills in its states. */
  public SeriesData simulate(int[] states, long seed) {
    Random random = new Random(seed);
    double[][] covariates = new double[states.length][];
    Arrays.setAll(
        covariates,
        t ->
            DoubleStream.generate(random::nextGaussian)
                .limit(model.encoding().inputs().size())
                .toArray());
    Inference inference = Inference.of(model);
    Supplier<Inference.Draw> steps =
        inference.simulate(inference.filter(), new double[0], covariates, "s", seed);
    double[][] columns = new double[model.encoding().types().size()][states.length];
    for (int t = 0; t < states.length; t++) {
      Inference.Draw draw = steps.get();
      states[t] = draw.state();
      for (int i = 0; i < columns.length; i++) {
        columns[i][t] = (Double) draw.values().get(i);
      }
    }
    return Regressions.series(columns);
  }
}
