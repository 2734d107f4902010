package mom.job.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundsIT {
  private static final int ROUNDS = 2000;

  @Test
  void thousandsOfRoundsLeakNoBroadcastAndGrowNoLineage(@TempDir Path folder) throws Exception {
    SparkContext spark = LocalSpark.session().sparkContext();
    List<Integer> lineages = Collections.synchronizedList(new ArrayList<>());
    List<Integer> broadcasts = Collections.synchronizedList(new ArrayList<>());
    SparkListener watcher =
        new SparkListener() {
          @Override
          public void onStageCompleted(SparkListenerStageCompleted event) {
            lineages.add(event.stageInfo().rddInfos().size());
            if (lineages.size() % 50 == 0) {
              broadcasts.add(sharedValues(spark));
            }
          }
        };
    Set<Integer> cachedBefore = LocalSpark.cached();
    spark.addSparkListener(watcher);
    try {
      Mom.write(
          "fit",
          Prices.write(folder, 50, "a", "b"),
          Mom.words(
              "--master local[2] --pool --plan reduce --prior 1 --restarts 1 --plain --tolerance 0"),
          "--max-iterations",
          ROUNDS);
      spark.listenerBus().waitUntilEmpty();
    } finally {
      spark.removeSparkListener(watcher);
    }
    assertThat(lineages).hasSizeGreaterThan(ROUNDS);
    assertThat(Set.copyOf(lineages.subList(100, ROUNDS))).hasSize(1);
    assertThat(Collections.max(broadcasts))
        .isPositive()
        .isLessThanOrEqualTo(Collections.min(broadcasts) + 10);
    assertThat(LocalSpark.cached()).isEqualTo(cachedBefore);
  }

  /**
   * The job's own broadcasts that the driver holds. Spark's, of task code, go with garbage
   * collection.
   */
  private static int sharedValues(SparkContext spark) {
    var blocks = spark.env().blockManager();
    int count = 0;
    for (var ids = blocks.getMatchingBlockIds(id -> id.name().matches("broadcast_\\d+")).iterator();
        ids.hasNext(); ) {
      try {
        var values = blocks.memoryStore().getValues(ids.next());
        count +=
            values.isDefined() && values.get().next().getClass().getName().startsWith("mom.")
                ? 1
                : 0;
      } catch (IllegalArgumentException serializedBlock) {
        // Ours are held as objects.
      }
    }
    return count;
  }
}
