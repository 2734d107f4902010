package mom.internal.discrete.kernel;

import java.util.Arrays;
import java.util.List;
import mom.internal.discrete.pairs.Segment;

/**
 * Sequences as a {@link BytePairCompressor} rewrote them. Token {@code pairs + r} is rule {@code
 * r}.
 *
 * @param first by rule
 * @param second by rule
 * @param uses by token: how often it occurs, within others too
 * @param sequences with tokens for steps, and their layers as before
 * @param cost of an E-step, in steps of a direct kernel
 */
record CompressedSequences(
    int pairs, int[] first, int[] second, long[] uses, List<List<Segment>> sequences, long cost) {
  static CompressedSequences of(
      int pairs, int[] first, int[] second, List<List<Segment>> sequences, long cost) {
    long[] uses = new long[pairs + first.length];
    sequences.stream()
        .flatMap(List::stream)
        .flatMapToInt(segment -> Arrays.stream(segment.steps()))
        .filter(step -> step >= 0)
        .forEach(token -> uses[token]++);
    for (int rule = first.length - 1; rule >= 0; rule--) {
      uses[first[rule]] += uses[pairs + rule];
      uses[second[rule]] += uses[pairs + rule];
    }
    return new CompressedSequences(pairs, first, second, uses, sequences, cost);
  }
}
