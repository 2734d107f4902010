package mom.internal.discrete.inference;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.IntStream;
import mom.model.History;

/**
 * Packs up to {@code order + 1} symbols into a long, the newest in the lowest digit. No digit is 0,
 * so a code tells its own length, and 0 is the empty history. A missing symbol has a digit too.
 */
public final class HistoryCodes implements Serializable {
  private static final long serialVersionUID = 1;

  private final int symbols;
  private final int order;
  private final long base;
  private final long[] powers;

  public HistoryCodes(int symbols, int order) {
    this.symbols = symbols;
    this.order = order;
    this.base = symbols + 2L;
    this.powers = new long[order + 2];
    powers[0] = 1;
    for (int i = 1; i < powers.length; i++) {
      powers[i] = Math.multiplyExact(powers[i - 1], base);
    }
  }

  public int symbols() {
    return symbols;
  }

  public int order() {
    return order;
  }

  /** Appends a symbol, or a missing one for any negative number, and drops nothing. */
  public long append(long code, int symbol) {
    return code * base + (symbol < 0 ? symbols + 1 : symbol + 1);
  }

  /** Appends a symbol and keeps the last {@code order}. */
  public long push(long code, int symbol) {
    return order == 1 ? append(0, symbol) : last(append(code, symbol), order);
  }

  /** Pushes all the symbols of another code. */
  public long pushAll(long code, long later) {
    int length = length(later);
    return last(code, order - length) * powers[length] + later;
  }

  public long last(long code, int count) {
    return code % powers[count];
  }

  public long withoutNewest(long code) {
    return code / base;
  }

  public int length(long code) {
    int length = 0;
    while (code >= powers[length]) {
      length++;
    }
    return length;
  }

  /** Returns the symbol that lies {@code age} steps before the newest, or -1 if it is missing. */
  public int symbol(long code, int age) {
    int digit = (int) (code / powers[age] % base);
    return digit > symbols ? -1 : digit - 1;
  }

  public long of(History history) {
    if (history.length() != order) {
      throw new IllegalArgumentException(
          "a history needs " + order + " symbols, not " + history.length());
    }
    long code = 0;
    for (int i = 0; i < order; i++) {
      code = append(code, Objects.checkIndex(history.symbol(i), symbols));
    }
    return code;
  }

  public History history(long code) {
    int length = length(code);
    return History.of(IntStream.range(0, length).map(i -> symbol(code, length - 1 - i)).toArray());
  }
}
