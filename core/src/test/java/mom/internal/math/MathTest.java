package mom.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MathTest {
  @ParameterizedTest
  @CsvSource({
    "1e-9, 20.723265836369194",
    "0.5, 0.5723649429247004",
    "3.7, 1.4280723266653883",
    "8, 8.525161361065415",
    "1234.5, 7550.550901077896"
  })
  void logGammaIsThatOfPython(double x, double expected) {
    assertThat(Logs.gamma(x)).isCloseTo(expected, within(1e-10));
  }

  @Test
  void aLookUpCountsWhatAScanDoes() {
    double[] pool = {-Double.MAX_VALUE, -1, -0.0, 0, Double.MIN_VALUE, 1, Double.MAX_VALUE};
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] entries =
          random.ints(trial % 20, 0, pool.length).mapToDouble(i -> pool[i]).sorted().toArray();
      for (double value : pool) {
        for (double near : new double[] {Math.nextDown(value), value, Math.nextUp(value)}) {
          assertThat((long) Ascending.countUpTo(entries, near))
              .isEqualTo(Arrays.stream(entries).filter(entry -> entry <= near).count());
        }
      }
    }
  }

  @Test
  void theAssignmentIsTheBestOfAllPermutations() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      int size = 1 + trial % 6;
      double[][] gain = new double[size][];
      Arrays.setAll(gain, row -> random.ints(size, -3, 6).asDoubleStream().toArray());
      int[] columns = Assignment.best(gain);
      assertThat(columns).doesNotHaveDuplicates();
      assertThat(IntStream.range(0, size).mapToDouble(row -> gain[row][columns[row]]).sum())
          .isEqualTo(best(gain, 0, 0));
    }
  }

  private static double best(double[][] gain, int row, int taken) {
    return IntStream.range(0, gain.length)
        .filter(column -> (taken >> column & 1) == 0)
        .mapToDouble(column -> gain[row][column] + best(gain, row + 1, taken | 1 << column))
        .max()
        .orElse(0);
  }
}
