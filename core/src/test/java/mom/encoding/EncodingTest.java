package mom.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import mom.model.Sequence;
import mom.testing.Models;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;

class EncodingTest {
  private static final double[] PRICES = {1, 2, 8, Double.NaN, 4};

  @Test
  void eachTypeTransformsAsItsNameSays() {
    double nan = Double.NaN;
    double ln2 = Math.log(2);
    assertThat(EncodingType.LOG_RETURN.transform(PRICES)).containsExactly(ln2, 2 * ln2, nan, nan);
    assertThat(EncodingType.DIFFERENCE.transform(PRICES)).containsExactly(1, 6, nan, nan);
    assertThat(EncodingType.LOG_LEVEL.transform(PRICES))
        .containsExactly(0, ln2, Math.log(8), nan, 2 * ln2);
    assertThat(EncodingType.LEVEL.transform(PRICES)).containsExactly(PRICES);
    assertThat(EncodingType.LOG_RETURN.transform(new double[0])).isEmpty();
    assertThat(EncodingType.named("log-level")).contains(EncodingType.LOG_LEVEL);
  }

  @Test
  void aLogarithmNeedsPositiveValuesAndNeverOverflows() {
    assertThatThrownBy(() -> EncodingType.LOG_RETURN.transform(new double[] {-37.6, 1}))
        .hasMessageContaining("-37.6");
    assertThatThrownBy(() -> EncodingType.LOG_LEVEL.transform(new double[] {1, 0}))
        .hasMessageContaining("above 0");
    assertThat(EncodingType.LOG_RETURN.transform(1e-300, 1e300))
        .isCloseTo(600 * Math.log(10), within(1e-9));
    assertThat(EncodingType.DIFFERENCE.transform(-1e308, 1e308)).isFinite();
  }

  @Test
  void aSliceBeyondTheEndOfAColumnIsRefused() {
    for (Values column :
        List.of(
            new Values.Numbers("x", new double[] {1, 2}),
            Values.Categories.of("x", List.of("a", "b")))) {
      assertThat(column.slice(1, 2).length()).isEqualTo(1);
      assertThatThrownBy(() -> column.slice(1, 3)).isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void aMissingValueGivesMissingSymbols() {
    Encoding returns = Encoding.quantiles(EncodingType.LOG_RETURN, PRICES, 2);
    assertThat(Sequence.of(returns.encode(PRICES))).isEqualTo(Models.sequence("01??"));
    Encoding levels = Encoding.equalWidth(EncodingType.LEVEL, PRICES, 7);
    assertThat(Sequence.of(levels.encode(PRICES))).isEqualTo(Models.sequence("016?3"));
  }

  @Test
  void jointSymbolsStayDistinctAndTheLastColumnChangesFastest() {
    Encoding joint =
        Encoding.of(
            new ColumnEncoding.Categorical(List.of("a", "a|b")),
            new ColumnEncoding.Categorical(List.of("b|c", "c", "\\")));
    assertThat(joint.symbols())
        .containsExactly("a|b\\|c", "a|c", "a|\\\\", "a\\|b|b\\|c", "a\\|b|c", "a\\|b|\\\\");
    assertThat(joint.part(5, 0)).isEqualTo(1);
    assertThat(joint.part(5, 1)).isEqualTo(2);
  }

  @Test
  void aJointAlphabetThatIsTooLargeIsRefusedBeforeItIsListed() {
    ColumnEncoding wide =
        new ColumnEncoding.Binned(EncodingType.LEVEL, Bins.equalWidth(0, 1, 1000));
    assertThatThrownBy(() -> Trainer.of(Encoding.of(wide, wide, wide, wide)))
        .hasMessageContaining("1 to 20000");
  }
}
