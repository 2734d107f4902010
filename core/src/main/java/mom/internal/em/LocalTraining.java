package mom.internal.em;

import java.util.ArrayList;
import java.util.List;
import mom.internal.discrete.kernel.DiscreteEStep;
import mom.internal.discrete.kernel.PairShard;
import mom.internal.discrete.pairs.PairCounts;
import mom.internal.discrete.pairs.PairTable;
import mom.model.Sequence;

/** Sequences that are trained on within one thread, which answers a search's E-steps itself. */
public final class LocalTraining {
  private final PairTable table;
  private final List<PairShard> shards = new ArrayList<>();

  /** Compiles the sequences once, for any number of searches with the same order and start. */
  public LocalTraining(List<Sequence> sequences, int symbols, EmSettings settings, Start start) {
    PairCounts pairCounts = new PairCounts(symbols, settings.order(), settings.conditionOn());
    sequences.forEach(pairCounts::add);
    if (pairCounts.observations() == 0) {
      throw new IllegalArgumentException("there is no observation to train on");
    }
    table = PairTable.of(pairCounts, start.histories());
    int[] shardOf =
        PairShard.assign(table, sequences.stream().mapToInt(Sequence::length).toArray());
    for (int from = 0, to = 0; from < shardOf.length; from = to) {
      while (to < shardOf.length && shardOf[to] == shardOf[from]) {
        to++;
      }
      shards.add(PairShard.of(table, sequences.subList(from, to)));
    }
  }

  /** Runs a search to its end. */
  public MultiStartEm run(String modelId, EmSettings settings, Start start) {
    MultiStartEm search = new MultiStartEm(modelId, table, settings, start);
    DiscreteEStep eStep = DiscreteEStep.ofThread();
    while (!search.isDone()) {
      double[][] candidates = search.requests();
      StatisticsTree sum = new StatisticsTree(shards.size());
      for (int i = 0; i < shards.size(); i++) {
        sum.add(i, eStep.counts(search.layout(), shards.get(i), candidates));
      }
      search.accept(sum.total());
    }
    return search;
  }
}
