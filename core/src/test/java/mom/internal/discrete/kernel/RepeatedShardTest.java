package mom.internal.discrete.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import mom.internal.em.Shard;
import mom.model.Sequence;
import org.junit.jupiter.api.Test;

class RepeatedShardTest {
  @Test
  void equalSequencesCountAsOftenAsTheyOccur() {
    Random random = new Random(1);
    RandomProblem problem =
        RandomProblem.of(
            3,
            2,
            Stream.generate(() -> RandomProblem.noise(random, random.nextInt(1, 3), 2, 0.1))
                .limit(4000)
                .toArray(Sequence[]::new));
    Shard shard = RepeatedShard.of(problem.table(), problem.sequences());
    assertThat(shard).isInstanceOf(RepeatedShard.class);
    assertThat(shard.steps()).isEqualTo(problem.shard().steps());
    double[][] vectors = problem.parameterVectors(random, 3);
    double[][] counts = new DiscreteEStep(problem.layout()).statistics(shard, vectors);
    for (int i = 0; i < vectors.length; i++) {
      problem.check(vectors[i], counts[i]);
    }
  }
}
