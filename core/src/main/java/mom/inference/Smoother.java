package mom.inference;

import java.util.Iterator;
import java.util.NoSuchElementException;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.FilterRecursion;
import mom.model.Model;
import mom.model.Sequence;

/**
 * The distribution of the hidden state at each position, given the past and given the whole
 * sequence.
 *
 * <p>Positions come in order, from the first that is {@linkplain Model#conditionOn scored}. Only a
 * few thousand are held at once, so a sequence may be of any length. Immutable.
 */
public final class Smoother implements Iterable<Smoother.Position> {
  private static final int CHUNK = 4096;

  /**
   * What is known at one position.
   *
   * @param index its place in the sequence, from 0
   * @param logScore as {@link Filter#update(int)} gives it
   * @param filtered by state, given the symbols up to here
   * @param smoothed by state, given all symbols: this is hindsight
   */
  public record Position(int index, double logScore, double[] filtered, double[] smoothed) {}

  private final FilterRecursion recursion;
  private final Sequence sequence;
  private final int first;

  /** By chunk: the filter before it. */
  private final Belief[] entering;

  /** By chunk but the last: the backward weights after it. */
  private final Belief[] futures;

  /** Prepares to smooth a sequence. */
  public Smoother(Model model, Sequence sequence) {
    this.recursion = new FilterRecursion(model);
    this.sequence = sequence;
    first = recursion.firstScored(sequence);
    int chunks = Math.max(1, (sequence.length() - first + CHUNK - 1) / CHUNK);
    entering = new Belief[chunks];
    futures = new Belief[chunks - 1];
    entering[0] = recursion.afterHistory(sequence);
    for (int chunk = 1; chunk < chunks; chunk++) {
      entering[chunk] = forward(chunk - 1)[CHUNK - 1].belief();
    }
    for (int chunk = chunks - 1; chunk > 0; chunk--) {
      futures[chunk - 1] = backward(chunk, forward(chunk))[0];
    }
  }

  private FilterRecursion.Step[] forward(int chunk) {
    int from = first + chunk * CHUNK;
    FilterRecursion.Step[] steps =
        new FilterRecursion.Step[Math.min(CHUNK, sequence.length() - from)];
    Belief belief = entering[chunk];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = recursion.advance(belief, sequence.symbol(from + i));
      belief = steps[i].belief();
    }
    return steps;
  }

  /** Returns the backward weights before each step, and after the last. */
  private Belief[] backward(int chunk, FilterRecursion.Step[] steps) {
    Belief[] future = new Belief[steps.length + 1];
    Belief last = steps[steps.length - 1].belief();
    future[steps.length] =
        chunk < futures.length
            ? futures[chunk]
            : new Belief(last.nodes(), new double[last.nodes().length * recursion.states()])
                .scaledIfSafe();
    for (int i = steps.length - 1; i >= 0; i--) {
      Belief before = i == 0 ? entering[chunk] : steps[i - 1].belief();
      future[i] =
          recursion.retreat(
              before.nodes(),
              sequence.symbol(first + chunk * CHUNK + i),
              steps[i].forced(),
              future[i + 1]);
    }
    return future;
  }

  @Override
  public Iterator<Position> iterator() {
    return new Iterator<>() {
      private int index = first;
      private FilterRecursion.Step[] steps = {};
      private Belief[] future = {};

      @Override
      public boolean hasNext() {
        return index < sequence.length();
      }

      @Override
      public Position next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        int offset = (index - first) % CHUNK;
        if (offset == 0) {
          steps = forward((index - first) / CHUNK);
          future = backward((index - first) / CHUNK, steps);
        }
        Belief filter = steps[offset].belief();
        return new Position(
            index++,
            steps[offset].logScore(),
            filter.stateProbabilities(),
            filter.smoothed(future[offset + 1]));
      }
    };
  }
}
