package mom.job.internal.input.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NumberParserTest {
  @Test
  void roundsLongNumbersAsTheJdkDoes() {
    SplittableRandom random = new SplittableRandom(3);
    NumberParser parser = new NumberParser();
    for (int i = 0; i < 50_000; i++) {
      double number = Math.exp(random.nextDouble(-12, 42));
      BigDecimal tie = new BigDecimal(number).add(new BigDecimal(Math.ulp(number) / 2));
      for (String text :
          List.of(
              Double.toString(number), tie.round(new MathContext(16 + i % 4)).toPlainString())) {
        assertThat(parser.parse(Cell.of(text), '.')).as(text).isEqualTo(Double.parseDouble(text));
      }
    }
  }
}
