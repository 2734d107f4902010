package mom.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Observed symbols by their numbers, in time order. Immutable. */
public final class Sequence implements Observations {
  private static final long serialVersionUID = 1;

  /** A symbol that was not observed. It is summed over. */
  public static final int MISSING = -1;

  /** A symbol outside the alphabet. It scores minus infinity and then counts as missing. */
  public static final int UNKNOWN = -2;

  private final int[] symbols;

  private final KnownStates known;

  private Sequence(int[] symbols, KnownStates known) {
    this.symbols = symbols;
    this.known = known;
    for (int symbol : symbols) {
      if (symbol < UNKNOWN) {
        throw new IllegalArgumentException(symbol + " is not the number of a symbol");
      }
    }
  }

  /** Returns a sequence with a copy of these symbols. */
  public static Sequence of(int... symbols) {
    return new Sequence(symbols.clone(), KnownStates.NONE);
  }

  /** Returns a sequence whose symbols are computed from their positions, in order. */
  public static Sequence of(int length, IntUnaryOperator symbolAt) {
    int[] symbols = new int[length];
    Arrays.setAll(symbols, symbolAt);
    return new Sequence(symbols, KnownStates.NONE);
  }

  @Override
  public int length() {
    return symbols.length;
  }

  /** Returns the symbol at a position from 0. */
  public int symbol(int position) {
    return symbols[position];
  }

  @Override
  public boolean isMissing(int position) {
    return symbols[position] == MISSING;
  }

  @Override
  public boolean isUnknown(int position) {
    return symbols[position] == UNKNOWN;
  }

  @Override
  public Sequence slice(int from, int to) {
    Objects.checkFromToIndex(from, to, symbols.length);
    return new Sequence(Arrays.copyOfRange(symbols, from, to), known.slice(from, to));
  }

  @Override
  public int knownState(int position) {
    return known.at(position);
  }

  @Override
  public Sequence withKnownStates(int[] states) {
    return new Sequence(symbols, KnownStates.of(states, length()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sequence sequence && Arrays.equals(symbols, sequence.symbols);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(symbols);
  }

  @Override
  public String toString() {
    return Arrays.toString(symbols);
  }
}
