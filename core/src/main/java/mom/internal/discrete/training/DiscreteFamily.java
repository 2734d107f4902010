package mom.internal.discrete.training;

import java.util.Optional;
import mom.encoding.Encoding;
import mom.encoding.SeriesData;
import mom.internal.em.DataSummary;
import mom.internal.em.EmSettings;
import mom.internal.em.Family;
import mom.internal.em.Start;
import mom.model.Alphabet;
import mom.model.Model;
import mom.model.RegimeModel;
import mom.model.Sequence;

/** The paper's model: the observations are symbols, which form a Markov chain under each state. */
public record DiscreteFamily(Alphabet alphabet, Encoding encoding) implements Family {
  @Override
  public Sequence encode(SeriesData series) {
    return Sequence.of(encoding.encode(series));
  }

  @Override
  public void check(EmSettings settings) {
    int most = Model.maxOrder(alphabet.size());
    if (settings.order() > most) {
      throw new IllegalArgumentException(
          "%d symbols allow an order of at most %d".formatted(alphabet.size(), most));
    }
  }

  @Override
  public DataSummary newSummary(EmSettings settings, Start start) {
    return new DiscreteSummary(this, settings, start);
  }

  @Override
  public Optional<RegimeModel> warmStart(RegimeModel earlier) {
    return earlier instanceof Model model
        ? WarmStart.from(model, alphabet, encoding).map(RegimeModel.class::cast)
        : Optional.empty();
  }

  @Override
  public double roundNumbers(EmSettings settings, long steps) {
    double pairs = Math.min(steps + 1.0, Math.pow(alphabet.size(), settings.order() + 1));
    return settings.states() * (settings.states() + 3 * pairs);
  }
}
