package mom.internal.density.training;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.SeriesData;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.em.DataSummary;
import mom.internal.em.EmSettings;
import mom.internal.em.Family;
import mom.internal.em.Start;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Measurements;
import mom.model.RegimeModel;
import mom.model.Term;

/**
 * The autoregressive hidden Markov model.
 *
 * @param shared the terms that are the same in all states
 * @param order of the main model; it decides which positions count as missing
 */
public record DensityFamily(
    ContinuousEncoding encoding, Emission emission, Set<Term> shared, int order) implements Family {
  public DensityFamily {
    shared = Set.copyOf(shared);
  }

  public static DensityFamily of(ContinuousModel model) {
    return new DensityFamily(model.encoding(), model.emission(), model.shared(), model.order());
  }

  @Override
  public Measurements encode(SeriesData series) {
    return Measurements.of(encoding, order, series);
  }

  boolean isLadder() {
    return emission == Emission.VOLATILITY;
  }

  /** The levels of the ladder have one mean, and scales in fixed ratios. */
  boolean shares(Term term) {
    return isLadder() || shared.contains(term);
  }

  RegressionLayout layout(int states, int lags) {
    return new RegressionLayout(
        states,
        encoding.valueColumns(),
        1 + lags * encoding.valueColumns() + encoding.covariates().size());
  }

  Term termOf(RegressionLayout layout, int regressor) {
    return regressor == 0
        ? Term.INTERCEPT
        : regressor < layout.regressors() - encoding.covariates().size()
            ? Term.AR
            : Term.COVARIATES;
  }

  @Override
  public int defaultRestarts(Start start) {
    return isLadder() ? 1 : start.defaultRestarts();
  }

  @Override
  public void check(EmSettings settings) {
    RegressionLayout layout = layout(settings.states(), settings.order());
    if (!isLadder()
        && settings.states() > 1
        && shares(Term.SCALE)
        && IntStream.range(0, layout.regressors()).allMatch(j -> shares(termOf(layout, j)))) {
      throw new IllegalArgumentException("every term is shared, so the states could not differ");
    }
  }

  @Override
  public DataSummary newSummary(EmSettings settings, Start start) {
    return new DensitySummary(this, settings, start);
  }

  @Override
  public Optional<RegimeModel> warmStart(RegimeModel earlier) {
    return Optional.of(earlier)
        .filter(
            model ->
                model instanceof ContinuousModel old
                    && old.emission() == emission
                    && old.order() == order
                    && old.encoding().values().equals(encoding.values())
                    && old.encoding().covariates().equals(encoding.covariates()));
  }

  @Override
  public double roundNumbers(EmSettings settings, long steps) {
    return layout(settings.states(), settings.order()).statistics();
  }
}
