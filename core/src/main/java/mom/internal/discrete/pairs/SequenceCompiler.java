package mom.internal.discrete.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mom.model.Sequence;

/** Rewrites sequences as segments. Equal layers are shared between them. Not thread-safe. */
public final class SequenceCompiler {
  /** Bounds the workspace: a longer sequence is swept one segment at a time. */
  public static final int SEGMENT_LENGTH = 1 << 15;

  /** Contexts that are possible at some step, with the layers that are known to leave them. */
  private record Frontier(int[] contexts, Map<Step, Successor> successors) {}

  private record Successor(Layer layer, Frontier next) {}

  /** What a step shows: its symbol, and its state or -1. */
  private record Step(int symbol, int state) {}

  private final PairTable table;
  private final int segmentLength;
  private final Map<List<Integer>, Frontier> frontiers = new HashMap<>();
  private final Map<Long, Frontier> openings = new HashMap<>();

  public SequenceCompiler(PairTable table, int segmentLength) {
    this.table = table;
    this.segmentLength = segmentLength;
  }

  /**
   * Compiles a sequence that was counted for the table. One with no scored step has no segment.
   *
   * @param holdsStates whether its known states are held fixed
   */
  public List<Segment> compile(Sequence sequence, boolean holdsStates) {
    List<Segment> segments = new ArrayList<>();
    long history = PairCounts.history(table.codes(), table.conditionOn(), sequence);
    Frontier frontier = openings.computeIfAbsent(history, this::opening);
    int context = -1;
    int t = table.conditionOn();
    while (t < sequence.length()) {
      int[] steps = new int[Math.min(segmentLength, sequence.length() - t)];
      int length = 0;
      Map<Layer, Integer> numbers = new LinkedHashMap<>();
      for (; t < sequence.length() && (length < segmentLength || context < 0); t++) {
        if (length == steps.length) {
          steps = Arrays.copyOf(steps, 2 * length);
        }
        int symbol = sequence.symbol(t);
        int state = holdsStates ? sequence.knownState(t) : -1;
        if (context >= 0 && symbol >= 0 && state < 0) {
          steps[length] = table.pairOf(context, symbol);
          context = table.nextOf(steps[length++]);
        } else {
          Frontier before = context < 0 ? frontier : frontier(List.of(context));
          Successor successor =
              before.successors.computeIfAbsent(
                  new Step(symbol, state), unused -> successor(before.contexts, symbol, state));
          steps[length++] = ~numbers.computeIfAbsent(successor.layer, unused -> numbers.size());
          frontier = successor.next;
          context = frontier.contexts.length == 1 ? frontier.contexts[0] : -1;
        }
      }
      segments.add(
          new Segment(
              segments.isEmpty(),
              length == steps.length ? steps : Arrays.copyOf(steps, length),
              List.copyOf(numbers.keySet())));
    }
    return segments;
  }

  private Frontier opening(long history) {
    int[] contexts = new int[table.starts()];
    Arrays.setAll(
        contexts,
        start ->
            table.contextOf(
                table.codes().pushAll(table.contextCode(table.startContext(start)), history)));
    return new Frontier(contexts, new HashMap<>());
  }

  private Frontier frontier(List<Integer> contexts) {
    return frontiers.computeIfAbsent(
        contexts,
        unused ->
            new Frontier(contexts.stream().mapToInt(Integer::intValue).toArray(), new HashMap<>()));
  }

  private Successor successor(int[] contexts, int symbol, int state) {
    IntStream.Builder sources = IntStream.builder();
    IntStream.Builder edges = IntStream.builder();
    for (int i = 0; i < contexts.length; i++) {
      if (contexts[i] >= 0) {
        int from = symbol < 0 ? table.rowStart(contexts[i]) : table.pairOf(contexts[i], symbol);
        int to = symbol < 0 ? table.rowStart(contexts[i] + 1) : from + 1;
        for (int pair = Math.max(0, from); pair < to; pair++) {
          sources.add(i);
          edges.add(pair);
        }
      }
    }
    int[] pairs = edges.build().toArray();
    Frontier next =
        frontier(Arrays.stream(pairs).map(table::nextOf).sorted().distinct().boxed().toList());
    int[] targets =
        Arrays.stream(pairs)
            .map(pair -> Arrays.binarySearch(next.contexts, table.nextOf(pair)))
            .toArray();
    return new Successor(
        new Layer(
            contexts.length,
            next.contexts.length,
            sources.build().toArray(),
            targets,
            pairs,
            state),
        next);
  }
}
