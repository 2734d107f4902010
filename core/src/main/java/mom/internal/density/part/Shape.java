package mom.internal.density.part;

import java.io.Serializable;
import java.util.Set;
import mom.encoding.ContinuousEncoding;
import mom.internal.density.kernel.RegressionLayout;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.ScaleTerm;
import mom.model.Term;
import org.jspecify.annotations.Nullable;

/**
 * What kind of continuous model is trained, whatever its number of states.
 *
 * @param shared the terms that the user holds equal in all states
 * @param order of the main model; it decides which positions count as missing
 * @param scaleTerms those that a volatility model may use; null for plain levels, and for any other
 *     model
 * @param typicalMove as {@link ContinuousModel#typicalMove}, once the data has been seen
 */
public record Shape(
    ContinuousEncoding encoding,
    Emission emission,
    Set<Term> shared,
    int order,
    @Nullable Set<ScaleTerm> scaleTerms,
    double typicalMove)
    implements Serializable {
  public Shape {
    shared = Set.copyOf(shared);
    scaleTerms = scaleTerms == null ? null : Set.copyOf(scaleTerms);
  }

  public static Shape of(ContinuousModel model) {
    return new Shape(
        model.encoding(),
        model.emission(),
        model.shared(),
        model.order(),
        model.scaleTerms().orElse(null),
        model.typicalMove());
  }

  public Shape suitedTo(@Nullable Set<ScaleTerm> terms, double move) {
    return new Shape(encoding, emission, shared, order, terms, move);
  }

  /** The levels of a volatility model have one mean, and scales in fixed ratios. */
  public boolean shares(Term term) {
    return emission == Emission.VOLATILITY
        || shared.contains(term)
        || (term == Term.SCALE && !emission.hasScale());
  }

  public Term termOf(RegressionLayout layout, int regressor) {
    return regressor == 0
        ? Term.INTERCEPT
        : regressor < layout.regressors() - encoding.covariates().size()
            ? Term.AR
            : Term.COVARIATES;
  }
}
