package mom.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mom.inference.Viterbi;
import mom.internal.em.EmSettings;
import mom.internal.em.RestartOutcome;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.model.Model;
import mom.model.RegimeModel;
import mom.testing.Sample;
import mom.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The E-steps that extrapolation, screening and a warm start save. */
class LessWorkTest {
  private record Problem(Sample sample, int states) {}

  private static List<Problem> problems() {
    double[] bitcoin =
        SharedData.bitcoin().values().stream().mapToDouble(Double::doubleValue).toArray();
    return List.of(
        new Problem(SharedData.bitcoinLevels(), 2),
        new Problem(Sample.returns("bitcoin returns", bitcoin, 5, bitcoin.length - 1), 2),
        new Problem(Sample.returns("KO returns", SharedData.assets().get("KO"), 5, 1250), 2),
        new Problem(SharedData.pewee(), 3),
        new Problem(SharedData.rain(), 2));
  }

  private static EmSettings plain(int states, int restarts, long seed, Double prior, int cap) {
    return new EmSettings(
        states,
        1,
        0,
        restarts,
        seed,
        prior,
        cap,
        EmSettings.DEFAULT_TOLERANCE,
        true,
        Set.of(),
        null);
  }

  @ParameterizedTest
  @CsvSource({"0, prior 0, 3", ", auto, 2"})
  void extrapolationSavesStepsToTheSameMaximum(Double prior, String name, double leastSaving) {
    double allPlain = 0;
    double allFast = 0;
    for (Problem problem : problems()) {
      double plainSteps = 0;
      double fastSteps = 0;
      int same = 0;
      int lower = 0;
      for (int seed = 0; seed < Figures.SEEDS; seed++) {
        RegimeModel drawn =
            problem.sample.train(plain(problem.states, 1, seed, 0.0, 0), Start.RANDOM).model();
        Start start = new Start(drawn, false, null, false);
        RestartOutcome slow =
            problem
                .sample
                .train(plain(problem.states, 1, seed, prior, 100_000), start)
                .restarts()
                .get(0);
        RestartOutcome fast =
            problem
                .sample
                .train(Sample.settings(problem.states, 1, seed, prior), start)
                .restarts()
                .get(0);
        if (Math.abs(fast.objective() - slow.objective()) < 0.01) {
          same++;
          plainSteps += slow.iterations() + 1;
          fastSteps += fast.iterations() + 1;
        } else if (fast.objective() < slow.objective()) {
          lower++;
        }
      }
      Figures.print(
          problem.sample.id() + ", " + name + " (plain, extrapolated, same maximum, lower one)",
          plainSteps / same,
          fastSteps / same,
          same,
          lower);
      assertThat(lower).isLessThan(Figures.SEEDS / 4);
      allPlain += plainSteps;
      allFast += fastSteps;
    }
    Figures.print("all, " + name + " (plain over extrapolated)", allPlain / allFast);
    assertThat(allPlain / allFast).isGreaterThan(leastSaving);
  }

  @Test
  void screeningAndExtrapolationTogetherLoseLittle() {
    double[] plain = new double[2];
    double[] fast = new double[2];
    SortedMap<String, double[]> assets = SharedData.assets();
    assets.forEach(
        (id, closes) -> {
          Sample sample = Sample.returns(id, closes, 5, 1250);
          add(
              plain,
              sample.train(plain(2, 32, 0, 0.0, EmSettings.DEFAULT_MAX_ITERATIONS), Start.RANDOM),
              assets.size());
          add(fast, sample.train(Sample.settings(2, 32, 0, 0.0), Start.RANDOM), assets.size());
        });
    Figures.print("43 assets, prior 0, plain (E-steps, ln L)", plain);
    Figures.print("43 assets, prior 0, default (E-steps, ln L)", fast);
    assertThat(fast[0]).isLessThan(plain[0] / 5);
    assertThat(fast[1]).isGreaterThan(plain[1] - 0.25);
  }

  private static void add(double[] means, Trained trained, int count) {
    means[0] += (double) trained.eSteps() / count;
    means[1] += trained.model().fit().orElseThrow().logLikelihood() / count;
  }

  @ParameterizedTest
  @CsvSource({"returns, 2", "returns, 3", "levels, 2"})
  void aWarmStartWithAWeekMoreKeepsThePastAtAFifthOfTheCost(String encoding, int states) {
    double coldSteps = 0;
    double warmSteps = 0;
    DoubleStream.Builder kept = DoubleStream.builder();
    for (Map.Entry<String, double[]> asset : SharedData.assets().entrySet()) {
      int days = asset.getValue().length - 1;
      Sample before =
          encoding.equals("levels")
              ? Sample.levels(asset.getKey(), asset.getValue(), 25, days - 5)
              : Sample.returns(asset.getKey(), asset.getValue(), 5, days - 5);
      Sample after = new Sample(before.id(), before.alphabet(), before.sequence(), days);
      Trained cold = before.train(Sample.settings(states, 32, 0, null), Start.RANDOM);
      Trained warm =
          after.train(
              Sample.settings(states, 4, 1, null).withRestartsAsked(false),
              Start.warm(cold.model()));
      Viterbi then = Viterbi.decode((Model) cold.model(), before.training());
      Viterbi now = Viterbi.decode((Model) warm.model(), after.training());
      kept.add(
          IntStream.range(0, days - 5).filter(t -> then.state(t) == now.state(t)).count()
              / (days - 5.0));
      coldSteps += (double) cold.eSteps();
      warmSteps += (double) warm.eSteps();
    }
    DoubleSummaryStatistics shares = kept.build().summaryStatistics();
    Figures.print(
        encoding + ", " + states + " states (share of E-steps, days kept: mean, worst asset)",
        warmSteps / coldSteps,
        shares.getAverage(),
        shares.getMin());
    assertThat(warmSteps).isLessThan(coldSteps / 5);
    assertThat(shares.getAverage()).isGreaterThan(0.95);
    assertThat(shares.getMin()).as("no asset's states are swapped").isGreaterThan(0.75);
  }
}
