package mom.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.model.Model;
import mom.testing.Models;
import mom.testing.Sample;
import mom.testing.SharedData;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default fit on data that it has not seen, beside simpler and unsmoothed models. */
class HeldOutTest {
  /** Mean ln P of a held-out symbol. The first three models have the default prior. */
  private record Scores(
      double auto,
      double hiddenMarkov,
      double chain,
      double unsmoothed,
      double unsmoothedHiddenMarkov) {
    static Scores of(String name, List<Sample> samples) {
      Scores scores =
          new Scores(
              mean(samples, Sample::trainer),
              mean(samples, sample -> sample.trainer().independent(true)),
              mean(samples, sample -> sample.trainer().states(1)),
              // Not 0, under which one new pair would make the mean minus infinity.
              mean(samples, sample -> sample.trainer().prior(0.01)),
              mean(samples, sample -> sample.trainer().independent(true).prior(0.01)));
      Figures.print(
          name + " (default, hidden Markov, one state; unsmoothed: default, hidden Markov)",
          scores.auto,
          scores.hiddenMarkov,
          scores.chain,
          scores.unsmoothed,
          scores.unsmoothedHiddenMarkov);
      return scores;
    }

    private static double mean(List<Sample> samples, Function<Sample, Trainer> trainer) {
      return samples.stream()
          .mapToDouble(s -> s.heldOutScore(trainer.apply(s).fit(s.training()).model()))
          .average()
          .orElseThrow();
    }

    Scores assertThePriorHelps() {
      assertThat(auto).isGreaterThan(Math.max(unsmoothed, unsmoothedHiddenMarkov));
      return this;
    }

    /** One day's bin says next to nothing about the next day's, once the regime is known. */
    void assertLevelWithHiddenMarkov() {
      assertThat(auto).isCloseTo(hiddenMarkov, within(0.002));
    }
  }

  private static List<Sample> assets(BiFunction<String, double[], Sample> encode) {
    return SharedData.assets().entrySet().stream()
        .map(e -> encode.apply(e.getKey(), e.getValue()))
        .toList();
  }

  @Test
  void dailyReturns() {
    List<Sample> samples = assets((id, closes) -> Sample.returns(id, closes, 5, 1000));
    Scores scores = Scores.of("43 assets, 5 bins, 1,000 days", samples);
    assertThat(samples).hasSize(43);
    assertThat(scores.auto).isGreaterThan(-1.594);
    // hmmlearn's best of 8 scores -1.5979.
    assertThat(scores.unsmoothedHiddenMarkov).isCloseTo(-1.5979, within(0.002));
    scores.assertLevelWithHiddenMarkov();
  }

  @ParameterizedTest
  @CsvSource({"5, 500", "3, 750", "10, 750"})
  void otherWindowsAndBins(int bins, int days) {
    Scores.of(
            "43 assets, " + bins + " bins, " + days + " days",
            assets(
                (id, closes) -> Sample.returns(id, Arrays.copyOf(closes, days + 501), bins, days)))
        .assertThePriorHelps()
        .assertLevelWithHiddenMarkov();
  }

  @Test
  void otherAssetsInEarlierYears() {
    List<Sample> samples = new ArrayList<>();
    SharedData.longHistories()
        .forEach(
            (id, closes) -> {
              // The last 1,300 days overlap the 43 assets' years.
              for (int from = 0; from + 1501 <= closes.length - 1300; from += 1500) {
                samples.add(
                    Sample.returns(id, Arrays.copyOfRange(closes, from, from + 1501), 5, 1000));
              }
            });
    Scores.of(samples.size() + " earlier windows, 5 bins, 1,000 days", samples)
        .assertThePriorHelps()
        .assertLevelWithHiddenMarkov();
  }

  @Test
  void onePoolInWhichEachAssetHasItsOwnBins() {
    List<Sample> samples = assets((id, closes) -> Sample.returns(id, closes, 5, 1000));
    Model pool =
        Trainer.of(Models.alphabet(5)).fit(samples.stream().map(Sample::training).toList()).model();
    double score =
        samples.stream().mapToDouble(sample -> sample.heldOutScore(pool)).average().orElseThrow();
    Figures.print("43 assets in one pool", score);
    // An independent numpy program scores -1.585.
    assertThat(score).isGreaterThan(-1.586);
  }

  @Test
  void binnedLevels() {
    Scores scores =
        Scores.of(
                "43 assets, 25 level bins, 1,000 days",
                assets((id, closes) -> Sample.levels(id, closes, 25, 1000)))
            .assertThePriorHelps();
    assertThat(scores.auto).isGreaterThan(scores.hiddenMarkov + 1);
  }

  @Test
  void categories() {
    // hmmlearn scores -0.884 and -0.915.
    assertThat(Scores.of("pewee", List.of(SharedData.pewee())).auto).isGreaterThan(-0.884);
    assertThat(Scores.of("rain", List.of(SharedData.rain())).auto).isGreaterThan(-0.915 - 0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.97, 0.8, 0.1})
  void strongDependenceIsKeptAtAnyPaceOfSwitching(double stay) {
    Model truth = Models.cycles(stay, stay);
    List<Sample> samples =
        LongStream.range(0, 8).mapToObj(seed -> Sample.simulated(truth, seed, 1000, 4000)).toList();
    double best =
        samples.stream().mapToDouble(sample -> sample.heldOutScore(truth)).average().orElseThrow();
    Scores scores = Scores.of("simulated, p(stay) " + stay, samples);
    Figures.print("  the true model", best);
    assertThat(scores.auto).isGreaterThan(best - 0.03).isGreaterThan(scores.hiddenMarkov + 0.1);
  }

  @Test
  void aDefaultFitTakesAFewHundredSteps() {
    List<Sample> samples = assets((id, closes) -> Sample.returns(id, closes, 5, 1000));
    double auto = eSteps(samples, null);
    double none = eSteps(samples, 0.0);
    Figures.print("E-steps of a fit (auto, prior 0)", auto, none);
    assertThat(auto).isLessThan(400).isLessThan(none);
  }

  @Test
  void theSeedHardlyMatters() {
    List<Sample> samples = assets((id, closes) -> Sample.returns(id, closes, 5, 1000));
    double[] scores =
        IntStream.range(0, 3)
            .mapToDouble(seed -> Scores.mean(samples, s -> s.trainer().seed(seed + 1)))
            .toArray();
    long same =
        samples.stream()
            .filter(s -> Math.abs(logLikelihood(s, 0) - logLikelihood(s, 1)) < 0.5)
            .count();
    Figures.print("43 assets under seeds 1 to 3", scores);
    Figures.print("assets whose ln L under two seeds is within 0.5", (double) same);
    assertThat(Arrays.stream(scores).min().orElseThrow()).isGreaterThan(-1.594);
    assertThat(same).isGreaterThan(samples.size() * 3 / 4);
  }

  private static double logLikelihood(Sample sample, long seed) {
    return sample.trainer().seed(seed).fit(sample.training()).summary().logLikelihood();
  }

  private static double eSteps(List<Sample> samples, Double prior) {
    EmSettings settings =
        Sample.settings(2, EmSettings.DEFAULT_RESTARTS, 0, prior).withRestartsAsked(false);
    return samples.stream()
        .mapToLong(s -> s.train(settings, Start.RANDOM).eSteps())
        .average()
        .orElseThrow();
  }
}
