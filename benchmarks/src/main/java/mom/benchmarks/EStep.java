package mom.benchmarks;

import java.util.Arrays;
import java.util.List;
import mom.internal.discrete.kernel.DiscreteEStep;
import mom.internal.discrete.kernel.PairShard;
import mom.internal.discrete.pairs.PairCounts;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.BoundaryMessages;
import mom.internal.em.EmSettings;
import mom.internal.em.MultiStartEm;
import mom.internal.em.Start;
import mom.model.Sequence;

/** The E-step alone, on one sequence, for the candidates that plain EM has reached. */
final class EStep {
  private final DiscreteEStep eStep = DiscreteEStep.ofThread();
  private final ParameterLayout layout;
  private final PairShard shard;
  private final double[][] candidates;
  private final double[][] counts;

  EStep(int[] sequence, int symbols, int states, int restarts, int iterationsBefore) {
    PairCounts pairCounts = new PairCounts(symbols, 1, 0).add(Sequence.of(sequence));
    PairTable table = PairTable.of(pairCounts, List.of());
    shard = PairShard.of(table, List.of(Sequence.of(sequence)));
    EmSettings settings = Data.plain(states, restarts, iterationsBefore + 1);
    MultiStartEm search = new MultiStartEm("model", table, settings, Start.RANDOM);
    layout = search.layout();
    for (int i = 0; i < iterationsBefore; i++) {
      search.accept(eStep.counts(layout, shard, search.requests()));
    }
    candidates = search.requests();
    if (candidates.length != restarts) {
      throw new IllegalStateException(candidates.length + " restarts are running, not " + restarts);
    }
    counts = new double[restarts][layout.size() + 1];
  }

  double[][] run() {
    eStep.fill(layout, shard, candidates, counts);
    return counts;
  }

  /** Takes the sequence as the only piece of a split one, which is never compressed. */
  double[][] runUncompressed() {
    BoundaryMessages[] open = new BoundaryMessages[candidates.length];
    Arrays.fill(
        open, new BoundaryMessages(new double[layout.states()], new double[layout.states()], 0));
    return eStep.counts(layout, shard.sequences().get(0), candidates, open);
  }
}
