package mom.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import mom.inference.Simulator;
import mom.model.FitSummary;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelJson;
import mom.model.Parameter;
import mom.model.Sequence;
import mom.model.StopReason;
import mom.testing.Enumeration;
import mom.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainerTest {
  private static final Model TRUTH = Models.cycles();
  private static final Sequence DATA = new Simulator(TRUTH, 1).next(400);

  private static Trainer trainer() {
    return Trainer.of(TRUTH.alphabet());
  }

  private static String json(Trainer trainer) {
    return ModelJson.format(trainer.fit(DATA).model());
  }

  @Test
  void aRestartDependsOnTheSeedAndItsNumberAlone() {
    Trainer trainer = trainer().prior(0).plain(true).maxIterations(2);
    List<Fit.Restart> three = trainer.restarts(3).fit(DATA).restarts();
    assertThat(three).doesNotHaveDuplicates();
    assertThat(trainer.restarts(40).fit(DATA).restarts())
        .startsWith(three.toArray(Fit.Restart[]::new));
    assertThat(trainer.seed(1).fit(DATA).restarts()).doesNotContainAnyElementsOf(three);
    assertThat(trainer.seed(0).id("other").fit(DATA).restarts()).containsAll(three);
    assertThat(json(trainer())).isEqualTo(json(trainer()));
  }

  @Test
  void theStopReasonTellsConvergenceFromTheCap() {
    assertThat(trainer().fit(DATA).summary().stop()).isEqualTo(StopReason.CONVERGED);
    FitSummary capped = trainer().maxIterations(1).prior(0).fit(DATA).summary();
    assertThat(capped.stop()).isEqualTo(StopReason.MAX_ITERATIONS);
    assertThat(capped.iterations()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void toleranceZeroNeverStopsEarly(boolean plain) {
    assertThat(
            trainer().restarts(9).plain(plain).tolerance(0).maxIterations(150).fit(DATA).restarts())
        .hasSize(9)
        .allMatch(
            restart -> restart.iterations() == 150 && restart.stop() == StopReason.MAX_ITERATIONS);
  }

  @Test
  void onlyRestartsThatAreBehindAreScreenedOutAndNoneWhenPlain() {
    Trainer trainer = trainer().states(4).prior(0);
    Fit fit = trainer.fit(DATA);
    assertThat(fit.restarts())
        .filteredOn(restart -> restart.stop() == StopReason.SCREENED_OUT)
        .isNotEmpty()
        .allMatch(restart -> restart.logLikelihood() < fit.summary().logLikelihood());
    assertThat(trainer.plain(true).maxIterations(100).fit(DATA).restarts())
        .noneMatch(restart -> restart.stop() == StopReason.SCREENED_OUT);
  }

  @Test
  void restartsBredFromTheBestDoNotCountAsFindingIt() {
    Fit fit = trainer().prior(0).restarts(64).fit(DATA);
    double best = fit.summary().logLikelihood();
    List<Boolean> atBest = fit.restarts().stream().map(r -> best - r.objective() <= 0.01).toList();
    assertThat(atBest.subList(32, 64)).contains(true);
    assertThat(fit.summary().restartsAtBest())
        .isEqualTo(Math.max(1, Collections.frequency(atBest.subList(0, 32), true)));
  }

  @Test
  void aGivenStartIsUsedExactlyAndKeepsItsStateNumbers() {
    assertThat(Models.parameters(Trainer.from(TRUTH).maxIterations(0).fit(DATA).model()))
        .containsExactly(Models.parameters(TRUTH));
    for (int cycling = 0; cycling < 2; cycling++) {
      Model start = TRUTH.renumbered(cycling, 1 - cycling);
      for (int seed = 0; seed < 4; seed++) {
        Trainer trainer = Trainer.from(start).restarts(8).seed(seed);
        assertThat(trainer.fit(DATA).model().q(cycling, 0, 1)).isGreaterThan(0.6);
        assertThat(trainer.prior(0).fit(DATA).model().q(cycling, 0, 1)).isGreaterThan(0.6);
      }
    }
  }

  @Test
  void thePapersStartCountsEachMoveUnderItsFirstDaysLabel() {
    Model start =
        Trainer.of(Models.alphabet(2))
            .labels(List.of(new int[] {0, 0, 0, 1, 1, 1, 0}))
            .startP(new double[][] {{0.9, 0.1}, {0.2, 0.8}})
            .prior(0)
            .maxIterations(0)
            .fit(Models.sequence("0010110"))
            .model();
    // State 0 moves 00, 01 and 10; state 1 moves 01, 11 and 10.
    assertThat(Enumeration.row(start, 0, History.of(0))).containsExactly(0.5, 0.5);
    assertThat(Enumeration.row(start, 0, History.of(1))).containsExactly(1, 0);
    assertThat(Enumeration.row(start, 1, History.of(0))).containsExactly(0, 1);
    assertThat(Enumeration.row(start, 1, History.of(1))).containsExactly(0.5, 0.5);
    // The first symbol follows 0 once and 1 twice.
    assertThat(start.mu(0).get(History.of(0))).isCloseTo(0.5 / 3.5, within(1e-15));
    assertThat(start.mu(0).get(History.of(1))).isCloseTo(2 / 3.5, within(1e-15));
    assertThat(start.mu(1)).containsOnlyKeys(History.of(1));
    assertThat(start.p(1, 0)).isEqualTo(0.2);
  }

  @ParameterizedTest
  @CsvSource({"P, 0", "Q, 0", "MU, 0", "P, 5", "Q, 5", "MU, 5"})
  void whatIsFrozenStaysAndTheRestMoves(Parameter frozen, double prior) {
    Model start = Models.random(Models.Kind.BACKOFF, 2, 3, 1, new Random(2));
    Model model = Trainer.from(start).freeze(frozen).prior(prior).restarts(6).fit(DATA).model();
    for (int x = 0; x < 2; x++) {
      assertThat(model.p(x, 0) == start.p(x, 0)).isEqualTo(frozen == Parameter.P);
      assertThat(model.listedQ(x).equals(start.listedQ(x))).isEqualTo(frozen == Parameter.Q);
      assertThat(model.mu(x).equals(start.mu(x))).isEqualTo(frozen == Parameter.MU);
    }
  }

  @Test
  void onlyFreeParametersAreCounted() {
    // p has 2, q has 2 in each of 6 rows, and mu has 6 less 1.
    assertThat(parameters(trainer())).isEqualTo(2 + 12 + 5);
    assertThat(parameters(trainer().conditionOn(1))).isEqualTo(2 + 12 + 1);
    assertThat(parameters(trainer().independent(true))).isEqualTo(2 + 4 + 1);
    assertThat(parameters(trainer().states(1).conditionOn(1))).isEqualTo(6);
    assertThat(parameters(trainer().startP(new double[][] {{0.9, 0.1}, {0, 1}})))
        .isEqualTo(1 + 12 + 5);
    assertThat(parameters(Trainer.from(TRUTH).freeze(Parameter.Q, Parameter.MU))).isEqualTo(2);
    // Symbol 2 never occurs, and 1 is followed by 0 alone.
    FitSummary sparse =
        trainer().states(1).conditionOn(1).fit(Models.sequence("0010010")).summary();
    assertThat(sparse.parameters()).isEqualTo(1);
    assertThat(sparse.observations()).isEqualTo(6);
    assertThat(sparse.aic()).isEqualTo(2 - 2 * sparse.logLikelihood());
    assertThat(sparse.bic()).isEqualTo(Math.log(6) - 2 * sparse.logLikelihood());
  }

  private static long parameters(Trainer trainer) {
    return trainer.maxIterations(1).fit(DATA).summary().parameters();
  }

  @Test
  void settingsOutOfRangeAreRefusedByName() {
    assertThatThrownBy(() -> json(trainer().states(0))).hasMessageContaining("states must be");
    assertThatThrownBy(() -> json(trainer().order(13))).hasMessageContaining("order must be");
    assertThatThrownBy(() -> json(trainer().order(2).independent(true)))
        .hasMessageContaining("order");
    assertThatThrownBy(() -> json(trainer().restarts(0))).hasMessageContaining("restarts must be");
    assertThatThrownBy(() -> json(trainer().prior(Double.NaN)))
        .hasMessageContaining("prior must be");
    assertThatThrownBy(() -> json(trainer().tolerance(-1)))
        .hasMessageContaining("tolerance must be");
    assertThatThrownBy(() -> json(Trainer.from(TRUTH).states(3)))
        .hasMessageContaining("given model");
    assertThatThrownBy(() -> json(trainer().labels(List.of(new int[3]))))
        .hasMessageContaining("label");
    assertThatThrownBy(() -> trainer().startP(new double[][] {{0.5}}))
        .hasMessageContaining("p[0] sums");
    assertThatThrownBy(() -> trainer().fit(Models.sequence("??")))
        .hasMessageContaining("no observation");
    assertThatThrownBy(() -> trainer().fit(Models.sequence("0!")))
        .hasMessageContaining("position 1");
  }
}
