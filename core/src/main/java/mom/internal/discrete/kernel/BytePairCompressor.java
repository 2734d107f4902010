package mom.internal.discrete.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.internal.discrete.pairs.Segment;
import mom.internal.discrete.pairs.SequenceCompiler;
import mom.internal.math.LongIndex;

/**
 * Sequences rewritten in <em>tokens</em>, as by byte-pair encoding. The first tokens are the pairs
 * themselves, and each later one is a <em>rule</em> that joins two earlier ones.
 *
 * <p>What is built depends on the data and the number of states alone, never on the processor or
 * the batch, because it decides the order of the arithmetic.
 */
final class BytePairCompressor {
  /** A smaller shard is fast enough that compressing it would not pay. */
  private static final int LEAST_STEPS = 1 << 12;

  /** Bounds the numbers in one parameter vector's matrices. */
  private static final int MOST_CELLS = 1 << 16;

  /** Bounds the distinct neighbours that a round counts. Frequent ones are met early. */
  private static final int MOST_NEIGHBOURS = 1 << 16;

  /** A round joins the neighbours that are at least this share as frequent as the commonest. */
  private static final int SHARE_OF_COMMONEST = 4;

  private static final int MOST_ROUNDS = 64;

  private final int states;
  private final int pairs;
  private final List<List<Segment>> original;
  private final int[][] steps;
  private final int[] lengths;

  /** By rule: its two tokens, as one key. */
  private final LongIndex rules = new LongIndex();

  /** Joins neighbours for as long as that saves work, at this number of states. */
  private BytePairCompressor(List<List<Segment>> sequences, int states) {
    this.states = states;
    original = sequences;
    steps =
        sequences.stream()
            .flatMap(List::stream)
            .map(segment -> segment.steps().clone())
            .toArray(int[][]::new);
    lengths = Arrays.stream(steps).mapToInt(each -> each.length).toArray();
    pairs = 1 + Arrays.stream(steps).flatMapToInt(Arrays::stream).max().orElse(0);
    boolean gains = true;
    for (int round = 0; gains && round < MOST_ROUNDS; round++) {
      long before = length();
      join(frequentNeighbours());
      gains = length() < before;
    }
  }

  /** Returns the tokens of a shard, if an E-step on them costs less than on the pairs. */
  static Optional<CompressedSequences> ifCheaper(PairShard shard, int states) {
    if (shard.steps() < LEAST_STEPS) {
      return Optional.empty();
    }
    BytePairCompressor compressor = new BytePairCompressor(shard.sequences(), states);
    boolean pays = compressor.room() >= 0 && compressor.cost() < shard.steps();
    return pays ? Optional.of(compressor.tokens()) : Optional.empty();
  }

  /** Returns the cost of an E-step, in steps of a direct kernel. The factor is measured. */
  private long cost() {
    return (3L + states / 5) * (length() + (long) tokenCost() * (pairs + rules.size()));
  }

  /** Returns the cost of a token's matrix in steps: a product for each row, and its scaling. */
  private int tokenCost() {
    return 2 * states + 2;
  }

  private int room() {
    return MOST_CELLS / (states * states) - pairs - rules.size();
  }

  private long length() {
    return Arrays.stream(lengths).asLongStream().sum();
  }

  private static long key(int first, int second) {
    return (long) first << Integer.SIZE | second;
  }

  private LongIndex frequentNeighbours() {
    LongIndex met = new LongIndex();
    int[] counts = new int[(int) Math.min(MOST_NEIGHBOURS, length())];
    for (int i = 0; i < steps.length && room() > 0; i++) {
      count(steps[i], lengths[i], met, counts);
    }
    int commonest = Arrays.stream(counts).max().orElse(0);
    int least = Math.max(tokenCost() + 1, commonest / SHARE_OF_COMMONEST);
    LongIndex frequent = new LongIndex();
    for (int i = 0; i < met.size() && frequent.size() < room(); i++) {
      if (counts[i] >= least) {
        frequent.add(met.key(i));
      }
    }
    return frequent;
  }

  private static void count(int[] tokens, int length, LongIndex met, int[] counts) {
    long previous = -1;
    for (int t = 1; t < length; t++) {
      long key = tokens[t - 1] < 0 || tokens[t] < 0 ? -1 : key(tokens[t - 1], tokens[t]);
      // In a run of one token, neighbouring pairs overlap, so only every other one can be joined.
      previous = key == previous ? -1 : key;
      if (previous >= 0) {
        int number = met.size() < counts.length ? met.add(key) : met.find(key);
        if (number >= 0) {
          counts[number]++;
        }
      }
    }
  }

  private void join(LongIndex neighbours) {
    for (int i = 0; i < steps.length && neighbours.size() > 0; i++) {
      lengths[i] = join(steps[i], lengths[i], neighbours);
    }
  }

  private int join(int[] tokens, int length, LongIndex neighbours) {
    int kept = 0;
    for (int t = 0; t < length; t++) {
      boolean joins =
          t + 1 < length
              && tokens[t] >= 0
              && tokens[t + 1] >= 0
              && neighbours.find(key(tokens[t], tokens[t + 1])) >= 0;
      tokens[kept++] = joins ? pairs + rules.add(key(tokens[t], tokens[++t])) : tokens[t];
    }
    return kept;
  }

  private CompressedSequences tokens() {
    int[] first = new int[rules.size()];
    int[] second = new int[rules.size()];
    Arrays.setAll(first, rule -> (int) (rules.key(rule) >> Integer.SIZE));
    Arrays.setAll(second, rule -> (int) rules.key(rule));
    List<List<Segment>> sequences = new ArrayList<>();
    int i = 0;
    for (List<Segment> sequence : original) {
      List<Segment> rewritten = new ArrayList<>();
      for (Segment segment : sequence) {
        int[] tokens = Arrays.copyOf(steps[i], lengths[i++]);
        append(rewritten, new Segment(segment.opens(), tokens, segment.layers()));
      }
      sequences.add(rewritten);
    }
    return CompressedSequences.of(pairs, first, second, sequences, cost());
  }

  /**
   * Appends a segment, or merges it into the last one if both fit. Fewer segments save work, since
   * the forward pass runs twice over all but a sequence's last.
   */
  private static void append(List<Segment> sequence, Segment next) {
    int end = sequence.size() - 1;
    if (end < 0
        || sequence.get(end).steps().length + next.steps().length
            > SequenceCompiler.SEGMENT_LENGTH) {
      sequence.add(next);
      return;
    }
    Segment last = sequence.get(end);
    IntStream renumbered =
        Arrays.stream(next.steps()).map(step -> step < 0 ? ~(~step + last.layers().size()) : step);
    sequence.set(
        end,
        new Segment(
            last.opens(),
            IntStream.concat(Arrays.stream(last.steps()), renumbered).toArray(),
            Stream.concat(last.layers().stream(), next.layers().stream()).toList()));
  }
}
