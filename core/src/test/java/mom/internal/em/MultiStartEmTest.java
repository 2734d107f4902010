package mom.internal.em;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Set;
import mom.inference.Filter;
import mom.internal.discrete.pairs.PairCounts;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.family.Families;
import mom.model.ContinuousModel;
import mom.model.Model;
import mom.model.ModelJson;
import mom.model.Sequence;
import mom.model.StopReason;
import mom.testing.Models;
import mom.testing.Regressions;
import mom.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultiStartEmTest {
  private static final Sample SAMPLE = Sample.simulated(Models.cycles(), 1, 300, 300);
  private static final LocalTraining DATA =
      new LocalTraining(SAMPLE.task(Sample.settings(2, 1, 0, null), Start.RANDOM), SAMPLE.series());

  private static double[][] counts(MultiStartEm search) {
    return DATA.statistics(search.eStep(), search.requests());
  }

  private static MultiStartEm begin(EmSettings settings, Start start) {
    TrainingTask task = SAMPLE.task(settings, start);
    DataSummary summary = task.newSummary();
    SAMPLE.series().forEach(summary::add);
    return task.begin(summary.problem()).get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "4, , false, true", "64, 0, false, true", "4, , true, true",
    "32, , false, false", "32, 1, false, false", "4, , true, false"
  })
  void goesOnAfterSerialisationWithTheSameBits(
      int restarts, Double prior, boolean warm, boolean asked) throws Exception {
    EmSettings settings = Sample.settings(2, restarts, 0, prior).withRestartsAsked(asked);
    Start start = warm ? Start.warm(Models.cycles()) : Start.RANDOM;
    MultiStartEm unbroken = begin(settings, start);
    MultiStartEm resumed = begin(settings, start);
    for (int round = 0; !unbroken.isDone(); round++) {
      resumed = round % 5 == 0 ? copy(resumed) : resumed;
      assertThat(resumed.requests()).isDeepEqualTo(unbroken.requests());
      unbroken.accept(counts(unbroken));
      resumed.accept(counts(resumed));
    }
    assertThat(ModelJson.format(copy(resumed).result().model()))
        .isEqualTo(ModelJson.format(unbroken.result().model()));
    assertThat(resumed.result().restarts()).isEqualTo(unbroken.result().restarts());
  }

  @Test
  void aContinuousSearchGoesOnAfterSerialisationToo() throws Exception {
    ContinuousModel truth = Regressions.twoRegimes(5);
    TrainingTask task =
        new TrainingTask(
            "m", Families.of(truth), List.of(Sample.settings(2, 3, 0, null)), Start.RANDOM);
    LocalTraining data =
        new LocalTraining(
            task,
            TrainingSeries.numbered(
                List.of(truth.encode(Regressions.simulate(truth, 300, 1))), null));
    MultiStartEm resumed = task.begin(data.problem()).get(0);
    while (!resumed.isDone()) {
      resumed = copy(resumed);
      resumed.accept(data.statistics(resumed.eStep(), resumed.requests()));
    }
    assertThat(ModelJson.format(resumed.result().model()))
        .isEqualTo(ModelJson.format(data.run(task.settings()).result().model()));
  }

  private static MultiStartEm copy(MultiStartEm search) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(search);
    }
    return (MultiStartEm)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY, -1e6})
  void anObjectiveThatFallsIsANumericalFailureAndTheLastSoundModelIsKept(double broken) {
    EmSettings settings = new EmSettings(2, 1, 0, 1, 0, 0.0, 100, 1e-9, true, Set.of(), null);
    MultiStartEm search = begin(settings, Start.RANDOM);
    for (int round = 0; !search.isDone(); round++) {
      double[][] counts = counts(search);
      if (round == 3) {
        counts[0][counts[0].length - 1] = broken;
      }
      search.accept(counts);
    }
    Model model = (Model) search.result().model();
    assertThat(model.fit().orElseThrow().stop()).isEqualTo(StopReason.NUMERICAL_FAILURE);
    assertThat(new Filter(model).update(SAMPLE.training()))
        .isCloseTo(model.fit().orElseThrow().trace()[2], within(1e-9));
  }

  @Test
  void pairCountsMergeToThoseOfAllTheData() {
    Sequence first = Models.sequence("0?120");
    Sequence second = Models.sequence("22101");
    assertThat(
            PairTable.of(
                new PairCounts(3, 2, 0).add(second).merge(new PairCounts(3, 2, 0).add(first)),
                Set.of()))
        .usingRecursiveComparison()
        .isEqualTo(PairTable.of(new PairCounts(3, 2, 0).add(first).add(second), Set.of()));
  }
}
