package mom.internal.density.training;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.em.EStep;
import mom.internal.em.EmRun;
import mom.internal.em.EmSettings;
import mom.internal.em.ImpossibleStartException;
import mom.internal.em.MStep;
import mom.internal.em.RestartRanking;
import mom.internal.em.RestartStrategy;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.internal.math.Assignment;
import mom.model.ContinuousBuilder;
import mom.model.ContinuousModel;
import mom.model.FitSummary;
import mom.model.Parameter;
import mom.model.ScaleTerm;

/** The starts and the resulting model of one search in the continuous family. */
final class DensityStrategy implements RestartStrategy {
  private static final long serialVersionUID = 1;

  private final String modelId;
  private final DensityProblem problem;
  private final EmSettings settings;
  private final RegressionLayout layout;
  private final DensityMStep mStep;
  private final DensityStarts starts;

  DensityStrategy(String modelId, DensityProblem problem, EmSettings settings) {
    this.modelId = modelId;
    this.problem = problem;
    this.settings = settings;
    mStep = new DensityMStep(problem, settings);
    layout = mStep.layout();
    starts = new DensityStarts(problem, mStep, settings);
  }

  @Override
  public EStep eStep() {
    return mStep.eStep();
  }

  @Override
  public int parameters() {
    return mStep.eStep().size();
  }

  @Override
  public MStep mStep() {
    return mStep;
  }

  @Override
  public double[] start(int restart) {
    return starts.of(restart);
  }

  @Override
  public Trained result(RestartRanking ranking) {
    EmRun first = ranking.first();
    Start start = problem.start();
    if (ranking.isImpossible(start)) {
      throw new ImpossibleStartException(problem.export(layout, first.theta()).id(modelId).build());
    }
    EmRun best =
        ranking.winner(
            ranking.leaders().stream()
                .filter(run -> !mStep.emissions().isCollapsed(run.statistics(), run.theta()))
                .findFirst()
                .orElse(ranking.leaders().get(0)),
            start);
    FitSummary summary =
        ranking.summary(
            best,
            problem.pooled().observations(),
            problem.freeParameters(settings),
            problem.setup(settings).priorWeight());
    ContinuousBuilder parts = problem.export(layout, best.theta()).id(modelId).fit(summary);
    if (start.model() instanceof ContinuousModel given
        && (settings.maxIterations() == 0 || settings.frozen().contains(Parameter.Q))) {
      // The emissions have learned nothing from this data.
      parts.columnRanges(
          IntStream.range(0, given.encoding().types().size())
              .mapToObj(given::columnRange)
              .flatMap(Optional::stream)
              .toArray(double[][]::new));
    }
    ContinuousModel model = parts.build();
    boolean pinned =
        start.known()
            || problem.family().ladder().isPresent()
            || (start.isGiven()
                && (!settings.frozen().isEmpty()
                    || Arrays.stream(first.theta(), 0, layout.mu(0)).anyMatch(p -> p == 0)));
    if (!pinned && !start.isGiven()) {
      double[] counts = best.statistics();
      model =
          model.renumbered(
              ranking.byVisits(
                  x -> Arrays.stream(counts, layout.p(x, 0), layout.p(x + 1, 0)).sum()));
    } else if (!pinned && best != first) {
      model = model.renumbered(match(first.theta(), best.theta()));
    }
    // Known states and the range of a bar count in training, but not in the filter's log scores.
    boolean exact =
        !start.known() && !model.scaleTerms().orElse(Set.of()).contains(ScaleTerm.RANGE);
    return ranking.trained(model, exact, best != first);
  }

  /** Returns for each state of a reference the state of another fit whose regression is nearest. */
  private int[] match(double[] reference, double[] other) {
    double[][] nearness = new double[layout.states()][layout.states()];
    for (int x = 0; x < layout.states(); x++) {
      for (int y = 0; y < layout.states(); y++) {
        for (int i = 0; i < layout.columns(); i++) {
          double scale = reference[layout.scale(x, i, i)];
          double otherScale = other[layout.scale(y, i, i)];
          nearness[x][y] -= Math.pow(Math.log(scale / otherScale), 2);
          for (int j = 0; j < layout.regressors(); j++) {
            nearness[x][y] -=
                Math.pow(
                        reference[layout.coefficient(x, i, j)] - other[layout.coefficient(y, i, j)],
                        2)
                    / (scale * scale + otherScale * otherScale);
          }
        }
      }
    }
    return Assignment.best(nearness);
  }
}
