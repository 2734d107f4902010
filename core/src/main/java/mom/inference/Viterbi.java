package mom.inference;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import mom.model.History;
import mom.model.Model;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * The most likely path of hidden states, with its probability P*. Missing symbols are maximised
 * over. Ties go to the lower state. Immutable.
 */
public final class Viterbi implements Serializable {
  private static final long serialVersionUID = 1;

  /** What becomes of the unseen X0 and Y0. */
  public enum Variant {
    /** Both are maximised over. */
    JOINT,
    /** X0 is maximised over, and Y0 summed out. */
    START_STATE,
    /** Both are summed out. */
    PATH;

    /** Returns the name used in options, such as {@code start-state}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final byte[] states;
  private final double logProbability;
  private final int x0;
  private final @Nullable History y0;
  private final List<String> y0Names;

  Viterbi(
      byte[] states, double logProbability, int x0, @Nullable History y0, List<String> y0Names) {
    this.y0Names = y0Names;
    this.states = states;
    this.logProbability = logProbability;
    this.x0 = x0;
    this.y0 = y0;
  }

  /** Decodes a sequence, maximising over X0 and Y0 too. */
  public static Viterbi decode(Model model, Sequence sequence) {
    return decode(model, sequence, Variant.JOINT);
  }

  /**
   * Decodes a sequence.
   *
   * @throws IllegalArgumentException if nothing in it is scored, or if Y0 is to be summed out and
   *     the first {@code order} steps have over a million paths
   */
  public static Viterbi decode(Model model, Sequence sequence, Variant variant) {
    return new ViterbiSearch(model, sequence).run(variant);
  }

  /** Returns the state at a position of the sequence. History is given the first scored state. */
  public int state(int position) {
    return states[position];
  }

  /** Returns the state at every position. */
  public int[] states() {
    return IntStream.range(0, states.length).map(this::state).toArray();
  }

  /** Returns ln P*: minus infinity if the sequence has an impossible or unknown symbol. */
  public double logProbability() {
    return logProbability;
  }

  /** Returns the best X0, unless it was summed out. */
  public OptionalInt x0() {
    return x0 < 0 ? OptionalInt.empty() : OptionalInt.of(x0);
  }

  /** Returns the best Y0, unless it was summed out, was given as history, or has no effect. */
  public Optional<History> y0() {
    return Optional.ofNullable(y0);
  }

  /** Returns the names of the symbols of {@link #y0}, oldest first. */
  public Optional<List<String>> y0Names() {
    return y0().map(history -> y0Names);
  }
}
