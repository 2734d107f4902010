package mom.internal.discrete.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.Segment;
import mom.internal.discrete.pairs.SequenceCompiler;
import mom.internal.em.Shard;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/** Whole sequences whose expected counts are summed together, in their order. Thread-safe. */
public final class PairShard implements Shard {
  private static final long serialVersionUID = 1;

  private final List<List<Segment>> sequences;
  private final long steps;
  private final long largestGapRows;

  /** By number of states. It follows from the sequences, so each JVM builds its own. */
  private transient @Nullable Map<Integer, Optional<CompressedSequences>> tokens;

  /** Takes sequences that are each a list of segments. */
  public PairShard(List<List<Segment>> sequences) {
    this.sequences = sequences;
    steps = sequences.stream().mapToLong(PairShard::steps).sum();
    largestGapRows = StepBlocks.largestGapRows(sequences);
  }

  public static PairShard of(PairTable table, List<Sequence> sequences) {
    return of(table, sequences, false);
  }

  public static PairShard of(PairTable table, List<Sequence> sequences, boolean holdsStates) {
    SequenceCompiler compiler = new SequenceCompiler(table, SequenceCompiler.SEGMENT_LENGTH);
    return new PairShard(
        sequences.stream().map(one -> compiler.compile(one, holdsStates)).toList());
  }

  public List<List<Segment>> sequences() {
    return sequences;
  }

  @Override
  public long steps() {
    return steps;
  }

  /** Cuts between segments, where the history is known. */
  @Override
  public List<Shard> split(int chunkSteps) {
    List<Segment> segments = sequences.get(0);
    int each = Math.max(1, chunkSteps / SequenceCompiler.SEGMENT_LENGTH);
    List<Shard> chunks = new ArrayList<>();
    for (int from = 0; from < segments.size(); from += each) {
      chunks.add(
          new PairShard(
              List.of(
                  List.copyOf(segments.subList(from, Math.min(segments.size(), from + each))))));
    }
    return chunks;
  }

  long largestGapRows() {
    return largestGapRows;
  }

  static long steps(List<Segment> segments) {
    return segments.stream().mapToLong(segment -> segment.steps().length).sum();
  }

  /** Returns the sequences compressed, if that pays. */
  synchronized Optional<CompressedSequences> tokens(int states) {
    if (tokens == null) {
      tokens = new HashMap<>();
    }
    Optional<CompressedSequences> known = tokens.get(states);
    if (known == null) {
      known = BytePairCompressor.ifCheaper(this, states);
      tokens.put(states, known);
    }
    return known;
  }
}
