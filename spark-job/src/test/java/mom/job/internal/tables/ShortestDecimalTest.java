package mom.job.internal.tables;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ShortestDecimalTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private static void printsAsJackson(double centre) {
    byte[] out = new byte[3 + ShortestDecimal.ROOM];
    for (double number :
        new double[] {centre, -centre, Math.nextUp(centre), Math.nextDown(centre)}) {
      int end = ShortestDecimal.print(number, out, 3);
      assertEquals(NumberOutput.toString(number, true), new String(out, 3, end - 3, US_ASCII));
    }
  }

  @Test
  void anyBitsAtAnySize() {
    for (int i = 0; i < 200_000; i++) {
      printsAsJackson(Math.scalb(random.nextDouble(1, 2), random.nextInt(-40, 60)));
    }
  }

  @Test
  void fewBitsWhichMayLieHalfwayBetweenTwoDecimals() {
    for (int i = 0; i < 200_000; i++) {
      long bits = random.nextLong(1L << random.nextInt(1, 54));
      printsAsJackson(Math.scalb((double) bits, random.nextInt(-70, 10)));
    }
  }

  @Test
  void fewDigitsAsPricesHave() {
    for (int exponent = -16; exponent <= 16; exponent++) {
      for (int digits = 1; digits < 2000; digits++) {
        printsAsJackson(Double.parseDouble(digits + "e" + exponent));
      }
    }
  }

  @Test
  void theEndsOfTheRange() {
    for (double number : new double[] {0, Double.MIN_NORMAL, Double.MAX_VALUE}) {
      printsAsJackson(number);
    }
  }
}
