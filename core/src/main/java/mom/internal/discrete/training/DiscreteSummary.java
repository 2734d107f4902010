package mom.internal.discrete.training;

import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import mom.internal.discrete.inference.HistoryCodes;
import mom.internal.discrete.pairs.PairCounts;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.em.DataSummary;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.em.TrainingProblem;
import mom.internal.em.TrainingSeries;
import mom.model.History;
import mom.model.Model;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/** The pairs of symbols that occur in a model's series, in all and under each label. */
final class DiscreteSummary implements DataSummary {
  private static final long serialVersionUID = 1;

  private final DiscreteFamily family;
  private final EmSettings settings;
  private final Start start;
  private final PairCounts pairs;
  private final @Nullable LabelCounts labels;

  DiscreteSummary(DiscreteFamily family, EmSettings settings, Start start) {
    this.family = family;
    this.settings = settings;
    this.start = start;
    pairs = new PairCounts(family.alphabet().size(), settings.order(), settings.conditionOn());
    labels = start.labelled() ? new LabelCounts(settings.states()) : null;
  }

  @Override
  public void add(TrainingSeries series) {
    Sequence sequence = (Sequence) series.observations();
    pairs.add(sequence);
    if (labels != null) {
      labels.add(
          new HistoryCodes(family.alphabet().size(), settings.order()),
          settings.conditionOn(),
          sequence,
          Objects.requireNonNull(series.labels()));
    }
  }

  @Override
  public DataSummary merge(DataSummary other) {
    DiscreteSummary more = (DiscreteSummary) other;
    pairs.merge(more.pairs);
    if (labels != null) {
      labels.merge(Objects.requireNonNull(more.labels));
    }
    return this;
  }

  @Override
  public TrainingProblem problem() {
    if (pairs.observations() == 0) {
      throw new IllegalArgumentException("there is no observation to train on");
    }
    // Y0 must be allowed to be whatever the given mu allows.
    Set<History> givenStarts = new TreeSet<>();
    if (start.model() instanceof Model model) {
      IntStream.range(0, model.states()).forEach(x -> givenStarts.addAll(model.mu(x).keySet()));
    }
    return new DiscreteProblem(family, PairTable.of(pairs, givenStarts), start, labels);
  }
}
