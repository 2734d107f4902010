package mom.internal.discrete.kernel;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.Segment;
import mom.internal.discrete.pairs.SequenceCompiler;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/** Whole sequences whose expected counts are summed together, in their order. Thread-safe. */
public final class PairShard implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<List<Segment>> sequences;
  private final long steps;

  /** By number of states. It follows from the sequences, so each JVM builds its own. */
  private transient @Nullable Map<Integer, Optional<CompressedSequences>> phrases;

  /** Takes sequences that are each a list of stretches. */
  public PairShard(List<List<Segment>> sequences) {
    this.sequences = sequences;
    steps = sequences.stream().mapToLong(PairShard::steps).sum();
  }

  public static PairShard of(PairTable table, List<Sequence> sequences) {
    SequenceCompiler compiler = new SequenceCompiler(table);
    return new PairShard(sequences.stream().map(compiler::compile).toList());
  }

  public List<List<Segment>> sequences() {
    return sequences;
  }

  long steps() {
    return steps;
  }

  static long steps(List<Segment> segments) {
    return segments.stream().mapToLong(segment -> segment.steps().length).sum();
  }

  /** Returns the sequences compressed, if that pays. */
  synchronized Optional<CompressedSequences> phrases(int states) {
    if (phrases == null) {
      phrases = new HashMap<>();
    }
    Optional<CompressedSequences> known = phrases.get(states);
    if (known == null) {
      known = BytePairCompressor.ifCheaper(this, states);
      phrases.put(states, known);
    }
    return known;
  }

  /** Returns the steps at which a shard is full: enough that merging its counts costs little. */
  public static long capacity(PairTable table) {
    return Math.max(1 << 14, 4L * (table.pairs() + table.contexts() + table.starts()));
  }

  /** Cuts sequences of these lengths into shards, and returns each sequence's shard. */
  public static int[] assign(PairTable table, int[] lengths) {
    int[] shardOf = new int[lengths.length];
    int shard = 0;
    long steps = 0;
    for (int i = 0; i < lengths.length; i++) {
      if (steps > 0 && steps + lengths[i] > capacity(table)) {
        shard++;
        steps = 0;
      }
      shardOf[i] = shard;
      steps += lengths[i];
    }
    return shardOf;
  }
}
