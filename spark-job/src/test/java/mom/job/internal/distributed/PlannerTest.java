package mom.job.internal.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.internal.family.Families;
import mom.job.internal.dataset.Maps;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.storage.LocalStorage;
import mom.model.Alphabet;
import mom.model.ModelJson;
import mom.model.Sequence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  private static final Alphabet ALPHABET = Alphabet.of("a", "b", "c");

  @TempDir Path folder;

  private static SizedTask load(String model, int length) {
    EmSettings settings = new EmSettings(2, 1, 0, 4, 0, 1.0, 20, 1e-6, false, Set.of(), null);
    Encoding encoding = Encoding.of(new ColumnEncoding.Categorical(ALPHABET.names()));
    return new SizedTask(
        new TrainingTask(model, Families.of(encoding), List.of(settings), Start.RANDOM),
        new TreeMap<>(Map.of(model, length)));
  }

  /** Trains the named models with data for the last of them only. */
  private static Map<String, String> train(
      Checkpoints checkpoints, int withData, String... models) {
    List<AssignedSeries> data = new ArrayList<>();
    for (String model : List.of(models).subList(models.length - withData, models.length)) {
      Random random = new Random(model.hashCode());
      data.add(
          new AssignedSeries(
              model, new TrainingSeries(model, Sequence.of(200, t -> random.nextInt(3)), null)));
    }
    try (Engine engine = new ThreadEngine(2, line -> {})) {
      List<SizedTask> loads = Stream.of(models).map(model -> load(model, 200)).toList();
      return Maps.transform(
          new Planner(engine, Plan.REDUCE, checkpoints).train(engine.distribute(data, 2), loads),
          done -> ModelJson.format(done.results().get(0).model()));
    }
  }

  @Test
  void finishedModelsAreNotTrainedAgain() {
    Checkpoints checkpoints = new Checkpoints(new LocalStorage(), folder.toString(), 0);
    train(checkpoints, 2, "a", "../b");
    assertThat(train(checkpoints, 1, "a", "../b", "c"))
        .hasSize(3)
        .isEqualTo(train(Checkpoints.NONE, 3, "a", "../b", "c"));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 600})
  void aDamagedCheckpointIsWorkedOutAgain(int keptBytes) throws IOException {
    Checkpoints checkpoints = new Checkpoints(new LocalStorage(), folder.toString(), 0);
    Map<String, String> expected = train(checkpoints, 2, "a", "b");
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), keptBytes));
      }
    }
    assertThat(train(checkpoints, 2, "a", "b")).isEqualTo(expected);
  }

  @Test
  void groupsHoldEveryModelOnceAndStayWithinTheirBound() {
    List<SizedTask> loads = IntStream.range(0, 10).mapToObj(i -> load("m" + i, 500)).toList();
    double each = loads.get(0).roundNumbers();
    assertThat(ReducePlan.groups(loads, 3.5 * each))
        .extracting(List::size)
        .containsExactly(3, 3, 3, 1);
    assertThat(ReducePlan.groups(loads, each / 2).stream().flatMap(List::stream))
        .containsExactlyElementsOf(loads);
  }

  @Test
  void tasksFindFinishedModelsHoweverTheWorkIsDividedAnew() {
    Checkpoints checkpoints = new Checkpoints(new LocalStorage(), folder.toString(), 0);
    assertThat(remember(checkpoints, "first", "a", "c")).containsExactly("first", "first");
    assertThat(remember(checkpoints, "second", "b", "e")).containsExactly("second", "second");
    assertThat(remember(checkpoints, "third", "a", "b", "c", "d", "e"))
        .containsExactly("first", "second", "first", "third", "second");
  }

  private static List<String> remember(Checkpoints checkpoints, String attempt, String... models) {
    List<String> results = new ArrayList<>();
    checkpoints
        .finished()
        .during(
            List.of(models).iterator(),
            (model, log) -> log.remember(model, String.class, () -> attempt))
        .forEachRemaining(results::add);
    return results;
  }
}
