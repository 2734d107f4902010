package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RankSketchTest {
  private static RankSketch inParts(double[] values, int parts) {
    RankSketch[] sketches =
        Stream.generate(RankSketch::new).limit(parts).toArray(RankSketch[]::new);
    for (int i = 0; i < values.length; i++) {
      sketches[i % parts].add(values[i]);
    }
    Stream.of(sketches).skip(1).forEach(sketches[0]::merge);
    return sketches[0];
  }

  @ParameterizedTest
  @CsvSource({"1001,0", "50001,0.005"})
  void givesTheNumbersOfASortHoweverTheyWereDivided(int count, double error) {
    double[] values = new Random(1).doubles(count, -1, 3).toArray();
    double[] sorted = Arrays.stream(values).sorted().toArray();
    RankSketch whole = inParts(values, 1);
    assertThat(whole.median())
        .isBetween(sorted[count / 2] - error, sorted[count / 2])
        .isEqualTo(inParts(values, 7).median());
    assertThat(whole.at(0)).isEqualTo(sorted[0]);
  }
}
