package mom.internal.discrete.training;

import java.util.List;
import mom.internal.discrete.kernel.DiscreteEStep;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.prior.EmpiricalBayes;
import mom.internal.discrete.prior.Prior;
import mom.internal.em.EStep;
import mom.internal.em.EmRun;
import mom.internal.em.EmSettings;
import mom.internal.em.ImpossibleStartException;
import mom.internal.em.MStep;
import mom.internal.em.RestartBatch;
import mom.internal.em.RestartRanking;
import mom.internal.em.RestartStrategy;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.internal.math.Logs;
import mom.model.Model;
import org.jspecify.annotations.Nullable;

/** The prior, the starts and the resulting model of one search in the discrete family. */
final class DiscreteStrategy implements RestartStrategy {
  private static final long serialVersionUID = 1;

  private final String modelId;
  private final DiscreteFamily family;
  private final PairTable table;
  private final ParameterLayout layout;
  private final EmSettings settings;
  private final Start start;
  private final RestartStarts starts;
  private @Nullable PriorSelection priorSelection;
  private DiscreteMStep mStep;
  private boolean confirmedWarmStart;

  /** The best short run's parameters; null if there is no prior or the given start chose it. */
  private double @Nullable [] bestShortRun;

  DiscreteStrategy(String modelId, DiscreteProblem problem, EmSettings settings) {
    this.modelId = modelId;
    this.settings = settings;
    family = problem.family();
    table = problem.table();
    start = problem.start();
    layout = ParameterLayout.of(table, settings.states());
    starts = new RestartStarts(table, layout, settings, start, problem.labels());
    mStep = under(Prior.none(layout));
  }

  private DiscreteMStep under(Prior prior) {
    return new DiscreteMStep(table, layout, prior, settings.frozen(), false);
  }

  @Override
  public EStep eStep() {
    return new DiscreteEStep(layout);
  }

  @Override
  public int parameters() {
    return layout.size();
  }

  @Override
  public @Nullable RestartBatch nextPriorBatch() {
    if (!settings.smoothed()) {
      return null;
    } else if (priorSelection == null) {
      priorSelection = new PriorSelection(table, layout, settings, start, starts);
      return priorSelection.batch();
    }
    PriorSelection.Choice choice = priorSelection.advance().orElse(null);
    if (choice == null) {
      return priorSelection.batch();
    }
    confirmedWarmStart = start.warm() && priorSelection.givenIsMatched();
    priorSelection = null;
    bestShortRun = choice.fromShortRun() ? choice.theta() : null;
    mStep = under(choice.prior());
    return null;
  }

  @Override
  public boolean confirmedWarmStart() {
    return confirmedWarmStart;
  }

  @Override
  public MStep mStep() {
    return mStep;
  }

  @Override
  public double[] start(int restart) {
    if (bestShortRun != null && restart == (start.isGiven() ? 1 : 0)) {
      return bestShortRun;
    }
    return restart == 0 ? starts.given() : starts.random(restart);
  }

  @Override
  public boolean recombines() {
    return layout.states() > 1;
  }

  @Override
  public double[] recombinedStart(int restart, List<EmRun> leaders) {
    return starts.recombined(restart, leaders);
  }

  @Override
  public Trained result(RestartRanking ranking) {
    EmRun first = ranking.first();
    ModelExport export = new ModelExport(table, layout, settings, start, modelId, family);
    if (ranking.isImpossible(start)) {
      throw new ImpossibleStartException(export.start(first.theta()).build());
    }
    // A restart from the best short run begins at its maximum, so its trace would show nothing.
    EmRun best =
        ranking.winner(
            bestShortRun != null && !start.isGiven()
                ? ranking.bestPreferringLater()
                : ranking.leaders().get(0),
            start);
    boolean unchanged = best == first && start.givesEmissions() && best.iterations() == 0;
    long parameters = FreeParameters.count(table, layout, settings, starts);
    Model model =
        (unchanged ? export.start(best.theta()) : export.fitted(best.theta(), mStep.prior()))
            .fit(ranking.summary(best, table.observations(), parameters, mStep.prior().weight()))
            .build();
    if (!start.isGiven() && !start.known()) {
      double[] counts = best.statistics();
      model =
          model.renumbered(
              ranking.byVisits(x -> Simplex.sum(counts, layout.p(x, 0), layout.states())));
    } else if (best != first && first.isPossible() && !starts.pinsStates()) {
      model = model.renumbered(StateMatching.match(layout, first.statistics(), best.statistics()));
    }
    // A start that was never updated gets its backoff only on export, which changes its likelihood.
    boolean exact =
        !start.known()
            && table.exact()
            && best.iterations() > 0
            && !export.fallsBackInGaps(best.theta());
    return ranking.trained(
        model,
        evidence(best),
        exact,
        best != first || (start.givesEmissions() && bestShortRun != null));
  }

  /**
   * Maximum likelihood has no prior to integrate over, so its evidence is that under the prior
   * which the data would choose. Each of the K! numberings of the states is a mode of the
   * posterior, and the estimate covers only one.
   */
  private double evidence(EmRun run) {
    return EmpiricalBayes.best(table, layout, run.theta(), run.statistics(), settings).evidence()
        + (start.known() ? 0 : Logs.gamma(layout.states() + 1.0));
  }
}
