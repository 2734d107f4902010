package mom.job.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackingTest {
  @Test
  void aCostlyItemGetsAPartitionToItself() {
    double[] costs = {1, 1, 1, 6, 1, 1, 1, 2, 2, 2};
    int[] partitionOf = Packing.evenly(costs, 3);
    double[] loads = new double[3];
    IntStream.range(0, costs.length).forEach(item -> loads[partitionOf[item]] += costs[item]);
    assertThat(loads).containsOnly(6);
  }

  @Test
  void orderedPackingCutsWhereTheCostsAreEqual() {
    assertThat(Packing.inOrder(new double[] {4, 1, 1, 2, 2, 2}, 3))
        .containsExactly(0, 1, 1, 1, 2, 2);
  }
}
