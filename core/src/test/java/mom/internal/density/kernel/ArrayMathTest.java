package mom.internal.density.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayMathTest {
  private static final int LENGTH = 40 * ArrayMath.BLOCK;

  private static double[] exp(ArrayMath math, double[] values) {
    double[] results = values.clone();
    math.exp(results, LENGTH);
    return results;
  }

  private static double[] log(ArrayMath math, double[] values) {
    double[] results = new double[LENGTH];
    math.log(values, results, LENGTH);
    return results;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 300})
  void bothKindsGiveTheSameBitsAndAgreeWithTheJdk(double size) {
    double[] negative = new Random(1).doubles(LENGTH, -size, 0).toArray();
    negative[0] = 0;
    double[] aboveOne = Arrays.stream(negative).map(value -> Math.exp(-2 * value)).toArray();
    ArrayMath scalar = new ScalarMath();
    ArrayMath vector = ArrayMaths.newVector();
    double[] exponentials = exp(scalar, negative);
    double[] logs = log(scalar, aboveOne);
    assertThat(exp(vector, negative)).isEqualTo(exponentials);
    assertThat(log(vector, aboveOne)).isEqualTo(logs);
    assertThat(vector.dot(negative, logs, LENGTH))
        .isEqualTo(scalar.dot(negative, logs, LENGTH))
        .isCloseTo(
            IntStream.range(0, LENGTH).mapToDouble(t -> negative[t] * logs[t]).sum(),
            withinPercentage(1e-10));
    for (int t = 0; t < LENGTH; t++) {
      assertThat(exponentials[t])
          .isCloseTo(Math.exp(negative[t]), within(4 * Math.ulp(exponentials[t])));
      assertThat(logs[t]).isCloseTo(Math.log(aboveOne[t]), within(4 * Math.ulp(logs[t])));
    }
  }
}
