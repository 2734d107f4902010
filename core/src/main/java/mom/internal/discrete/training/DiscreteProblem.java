package mom.internal.discrete.training;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import mom.internal.discrete.kernel.PairShard;
import mom.internal.discrete.kernel.RepeatedShard;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.EmSettings;
import mom.internal.em.EmissionCoordinates;
import mom.internal.em.RestartStrategy;
import mom.internal.em.Shard;
import mom.internal.em.Start;
import mom.internal.em.TrainingProblem;
import mom.model.FitSummary;
import mom.model.Observations;
import mom.model.Parameter;
import mom.model.RegimeModel;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/** One model's symbols, with their pairs numbered. */
record DiscreteProblem(
    DiscreteFamily family, PairTable table, Start start, @Nullable LabelCounts labels)
    implements TrainingProblem {
  @Override
  public long shardCapacity() {
    return Math.max(1 << 14, 4L * (table.pairs() + table.contexts() + table.starts()));
  }

  @Override
  public Shard shard(List<Observations> series) {
    List<Sequence> sequences = series.stream().map(Sequence.class::cast).toList();
    return start.known()
        ? PairShard.of(table, sequences, true)
        : RepeatedShard.of(table, sequences);
  }

  @Override
  public RestartStrategy strategy(String modelId, EmSettings settings) {
    return new DiscreteStrategy(modelId, this, settings);
  }

  @Override
  public EmissionCoordinates coordinates(
      EmSettings settings, double[] theta, double[] counts, Set<Parameter> frozen) {
    double weight =
        Optional.ofNullable(start.model())
            .flatMap(RegimeModel::fit)
            .map(FitSummary::prior)
            .orElse(0.0);
    return new DiscreteCoordinates(
        table,
        ParameterLayout.of(table, settings.states()),
        theta,
        counts,
        settings.order() == 0 ? 0 : weight,
        frozen.contains(Parameter.Q));
  }
}
