package mom.benchmarks;

import java.util.Arrays;
import java.util.List;
import mom.internal.discrete.kernel.DiscreteEStep;
import mom.internal.discrete.kernel.ExpectedCounts;
import mom.internal.discrete.kernel.PairShard;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.BoundaryMessages;
import mom.internal.em.DataSummary;
import mom.internal.em.MultiStartEm;
import mom.internal.em.TrainingProblem;
import mom.internal.em.TrainingTask;
import mom.model.Observations;
import mom.model.Sequence;

/** The E-step alone, for the parameter vectors that plain EM has reached. */
final class EStepFixture {
  private final ExpectedCounts eStep = ExpectedCounts.ofThread();
  private final ParameterLayout layout;
  private final PairShard shard;
  private final double[][] parameterVectors;
  private final double[][] counts;

  EStepFixture(int[] sequence, int symbols, int states, int restarts, int iterationsBefore) {
    this(List.of(sequence), symbols, states, restarts, iterationsBefore);
  }

  EStepFixture(List<int[]> sequences, int symbols, int states, int restarts, int iterationsBefore) {
    TrainingTask task =
        Sequences.task(symbols, Sequences.plain(states, restarts, iterationsBefore + 1));
    DataSummary summary = task.newSummary();
    sequences.forEach(sequence -> summary.add(Sequences.series(sequence)));
    TrainingProblem problem = summary.problem();
    shard = (PairShard) problem.shard(sequences.stream().<Observations>map(Sequence::of).toList());
    MultiStartEm search = task.begin(problem).get(0);
    layout = ((DiscreteEStep) search.eStep()).layout();
    for (int i = 0; i < iterationsBefore; i++) {
      search.accept(eStep.counts(layout, shard, search.requests()));
    }
    parameterVectors = search.requests();
    if (parameterVectors.length != restarts) {
      throw new IllegalStateException(
          parameterVectors.length + " restarts are running, not " + restarts);
    }
    counts = new double[restarts][layout.size() + 1];
  }

  double[][] run() {
    eStep.fill(layout, shard, parameterVectors, counts);
    return counts;
  }

  /** Takes the sequence as the only chunk of a split one, which is never compressed. */
  double[][] runUncompressed() {
    BoundaryMessages[] open = new BoundaryMessages[parameterVectors.length];
    Arrays.fill(
        open, new BoundaryMessages(new double[layout.states()], new double[layout.states()], 0));
    return eStep.counts(layout, shard.sequences().get(0), parameterVectors, open);
  }
}
