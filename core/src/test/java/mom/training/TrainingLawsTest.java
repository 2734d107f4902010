package mom.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mom.inference.Filter;
import mom.inference.Simulator;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelJson;
import mom.model.Sequence;
import mom.model.StopReason;
import mom.testing.Enumeration;
import mom.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of any fit, on seeded random data. */
class TrainingLawsTest {
  private static LongStream seeds() {
    return LongStream.range(0, 24);
  }

  /** One to three short sequences with a few gaps, and a trainer of a random shape for them. */
  private record Problem(Trainer trainer, List<Sequence> sequences, int symbols) {
    static Problem draw(long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      int symbols = 2 + random.nextInt(5);
      Model truth = Models.random(Models.Kind.SPARSE, 2, symbols, 1, new Random(seed));
      double gaps = random.nextBoolean() ? 0 : 0.1;
      List<Sequence> sequences = new ArrayList<>();
      for (int i = random.nextInt(3); i < 3; i++) {
        Sequence whole = new Simulator(truth, random.nextLong()).next(6 + random.nextInt(150));
        sequences.add(
            Sequence.of(
                whole.length(),
                t -> random.nextDouble() < gaps ? Sequence.MISSING : whole.symbol(t)));
      }
      int order = random.nextInt(4);
      Trainer trainer =
          Trainer.of(truth.alphabet())
              .states(1 + random.nextInt(3))
              .order(Math.max(1, order))
              .independent(order == 0)
              .conditionOn(random.nextBoolean() ? 0 : random.nextInt(4))
              .restarts(3)
              .maxIterations(60)
              .seed(seed);
      return new Problem(trainer, sequences, symbols);
    }

    List<Fit> underEachPriorAndPace() {
      List<Fit> fits = new ArrayList<>();
      for (double weight : new double[] {Double.NaN, 0, 1e-6, 5}) {
        Trainer weighted = Double.isNaN(weight) ? trainer : trainer.prior(weight);
        fits.add(weighted.plain(false).fit(sequences));
        fits.add(weighted.plain(true).fit(sequences));
      }
      return fits;
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theObjectiveNeverFallsAndTheLikelihoodIsThatOfTheSavedModel(long seed) {
    Problem problem = Problem.draw(seed);
    for (Fit fit : problem.underEachPriorAndPace()) {
      double[] trace = fit.summary().trace();
      for (int i = 1; i < trace.length; i++) {
        assertThat(trace[i]).isGreaterThanOrEqualTo(trace[i - 1] - 1e-10);
      }
      assertThat(fit.restarts())
          .extracting(Fit.Restart::stop)
          .doesNotContain(StopReason.NUMERICAL_FAILURE, StopReason.IMPOSSIBLE_START);
      Filter saved = new Filter(ModelJson.parse(ModelJson.format(fit.model())));
      assertThat(problem.sequences.stream().mapToDouble(s -> saved.fresh().update(s)).sum())
          .isCloseTo(fit.summary().logLikelihood(), within(1e-8));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSmoothedModelFindsNothingImpossible(long seed) {
    Problem problem = Problem.draw(seed);
    Random random = new Random(seed);
    List<Fit> fits =
        List.of(
            problem.trainer.fit(problem.sequences),
            problem.trainer.prior(1e-9).fit(problem.sequences));
    for (Fit fit : fits) {
      for (int i = 0; i < 20; i++) {
        Sequence other = Sequence.of(50, t -> random.nextInt(problem.symbols));
        assertThat(new Filter(fit.model()).update(other)).isFinite();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOrderOfSequencesIsIrrelevant(long seed) {
    Problem problem = Problem.draw(seed);
    Trainer trainer = problem.trainer.plain(true).tolerance(0).maxIterations(10);
    List<Sequence> reversed = new ArrayList<>(problem.sequences);
    Collections.reverse(reversed);
    assertThat(Models.parameters(trainer.fit(reversed).model()))
        .containsExactly(Models.parameters(trainer.fit(problem.sequences).model()), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void duplicatedDataGivesTheSameModelAndTwiceTheLikelihood(long seed) {
    Problem problem = Problem.draw(seed);
    Trainer trainer = problem.trainer.prior(0).plain(true).tolerance(0).maxIterations(10);
    Fit once = trainer.fit(problem.sequences);
    Fit twice =
        trainer.fit(Stream.of(problem.sequences, problem.sequences).flatMap(List::stream).toList());
    double[] expected = Models.parameters(once.model());
    double[] found = Models.parameters(twice.model());
    // A count below 2^-900 is dropped, so doubling can fill a row of q that was empty.
    int[] filled =
        IntStream.range(0, found.length).filter(i -> expected[i] == 0 && found[i] == 1).toArray();
    assertThat(filled).hasSizeLessThan(2);
    Arrays.stream(filled).forEach(i -> found[i] = 0);
    assertThat(found).containsExactly(expected, within(1e-9));
    assertThat(twice.summary().logLikelihood())
        .isCloseTo(2 * once.summary().logLikelihood(), within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void zerosStayInEveryRestartAndUnderExtrapolation(long seed) {
    Model start = Models.random(Models.Kind.SPARSE, 3, 3, 1, new Random(seed));
    Sequence sequence = new Simulator(start, seed).next(200);
    Trainer trainer = Trainer.from(start).restarts(seed % 8 == 0 ? 64 : 4).maxIterations(60);

    Model smoothed = trainer.fit(sequence).model();
    for (int i = 0; i < 9; i++) {
      assertThat(smoothed.p(i / 3, i % 3) == 0).isEqualTo(start.p(i / 3, i % 3) == 0);
    }
    double[] before = Models.parameters(start);
    double[] after = Models.parameters(trainer.prior(0).fit(sequence).model());
    assertThat(IntStream.range(0, before.length).filter(i -> before[i] == 0 && after[i] != 0))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.97, 0.95, true", "0.97, 0.95, false", "0.75, 0.6, true", "0.2, 0.1, true"})
  void theTruthIsRecoveredFromItsOwnData(double stay0, double stay1, boolean smoothed) {
    Model truth =
        Models.of(
            new double[][] {{stay0, 1 - stay0}, {1 - stay1, stay1}},
            new double[][] {{0.05, 0.9, 0.05}, {0.1, 0.05, 0.85}, {0.9, 0.05, 0.05}},
            new double[][] {{0.85, 0.05, 0.1}, {0.1, 0.85, 0.05}, {0.05, 0.1, 0.85}});
    Trainer trainer = Trainer.of(truth.alphabet());
    Model model =
        (smoothed ? trainer : trainer.prior(0)).fit(new Simulator(truth, 5).next(20_000)).model();
    for (int x = 0; x < 2; x++) {
      assertThat(model.p(x, x)).isCloseTo(truth.p(x, x), within(0.04));
      for (History history : Models.histories(3, 1)) {
        assertThat(Enumeration.row(model, x, history))
            .containsExactly(Enumeration.row(truth, x, history), within(0.05));
      }
    }
  }
}
