package mom.job.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PackingTest {

  @Test
  void orderedPackingCutsWhereTheCostsAreEqual() {
    assertThat(Packing.inOrder(new double[] {4, 1, 1, 2, 2, 2}, 3))
        .containsExactly(0, 1, 1, 1, 2, 2);
  }
}
