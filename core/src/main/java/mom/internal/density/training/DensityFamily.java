package mom.internal.density.training;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.SeriesData;
import mom.internal.density.Parts;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.EmissionPart;
import mom.internal.density.part.Ladder;
import mom.internal.density.part.Shape;
import mom.internal.density.transitions.TransitionKernel;
import mom.internal.em.BadValueException;
import mom.internal.em.DataSummary;
import mom.internal.em.EmSettings;
import mom.internal.em.Family;
import mom.internal.em.Start;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.Parameter;
import mom.model.RegimeModel;
import mom.model.Term;

/** The continuous family: one hidden chain, whose parts give the densities and the transitions. */
public record DensityFamily(Shape shape) implements Family {
  EmissionPart part() {
    return Parts.of(shape);
  }

  @Override
  public ContinuousEncoding encoding() {
    return shape.encoding();
  }

  @Override
  public Measurements encode(SeriesData series) {
    Measurements data = Measurements.of(encoding(), shape.order(), series);
    EmissionPart part = part();
    for (int t = 0; t < data.length(); t++) {
      Optional<String> refusal =
          Double.isNaN(data.get(0, t)) ? Optional.empty() : part.refusal(data.get(0, t));
      if (refusal.isPresent()) {
        throw new BadValueException(t + encoding().firstRow(), data.get(0, t), refusal.get());
      }
    }
    return data;
  }

  Optional<Ladder> ladder() {
    return part().ladder(shape);
  }

  RegressionLayout layout(EmSettings settings) {
    return layout(settings.states(), settings.order());
  }

  RegressionLayout layout(int states, int lags) {
    ContinuousEncoding encoding = encoding();
    return new RegressionLayout(
        states,
        encoding.valueColumns(),
        1 + lags * encoding.valueColumns() + encoding.covariates().size(),
        encoding.scaleCovariates().size(),
        part().commonNames(shape).size(),
        encoding.transitionCovariates().size());
  }

  @Override
  public int defaultRestarts(Start start) {
    return ladder().isPresent() ? 1 : start.defaultRestarts();
  }

  @Override
  public void check(EmSettings settings) {
    Optional<String> refusal = part().refusal(shape);
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(refusal.get());
    }
    RegressionLayout layout = layout(settings);
    if (ladder().isPresent() && layout.transitionCovariates() > 0) {
      throw new IllegalArgumentException(
          "the volatility model has a fixed p, and so takes no covariate of its transitions");
    } else if (ladder().isEmpty()
        && settings.states() > 1
        && shape.shares(Term.SCALE)
        && IntStream.range(0, layout.regressors())
            .allMatch(j -> shape.shares(shape.termOf(layout, j)))) {
      throw new IllegalArgumentException("every term is shared, so the states could not differ");
    }
  }

  @Override
  public Family ofBaselines() {
    return shape.scaleTerms() == null
        ? this
        : new DensityFamily(shape.suitedTo(Set.of(), shape.typicalMove()));
  }

  @Override
  public DataSummary newSummary(EmSettings settings, Start start) {
    // Frozen emissions neither gain nor lose scale terms.
    if (start.model() instanceof ContinuousModel given && settings.frozen().contains(Parameter.Q)) {
      Shape kept = shape.suitedTo(given.scaleTerms().orElse(null), given.typicalMove());
      return new DensitySummary(new DensityFamily(kept), settings, start);
    }
    return new DensitySummary(this, settings, start);
  }

  @Override
  public Optional<RegimeModel> warmStart(RegimeModel earlier) {
    return Optional.of(earlier)
        .filter(
            model ->
                model instanceof ContinuousModel old
                    && old.emission() == shape.emission()
                    && old.order() == shape.order()
                    && old.encoding()
                        .withSeriesScales(encoding().seriesScales())
                        .equals(encoding()));
  }

  @Override
  public double roundNumbers(EmSettings settings, long steps) {
    RegressionLayout layout = layout(settings);
    return new TransitionKernel(layout, layout.afterProducts()).end();
  }
}
