package mom.internal.family;

import java.util.Set;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.internal.density.part.Shape;
import mom.internal.density.training.DensityFamily;
import mom.internal.discrete.training.DiscreteFamily;
import mom.internal.em.Family;
import mom.model.Alphabet;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Model;
import mom.model.RegimeModel;
import mom.model.ScaleTerm;
import mom.model.Term;
import org.jspecify.annotations.Nullable;

/** The one place where training learns which observation families there are. */
public final class Families {
  private Families() {}

  /** Returns the discrete family of an encoding. */
  public static Family of(Encoding encoding) {
    return new DiscreteFamily(Alphabet.of(encoding), encoding);
  }

  /**
   * Returns the continuous family of an encoding.
   *
   * @param scaleTerms null for plain levels of volatility. Only one column of changes can have
   *     terms
   */
  public static Family of(
      ContinuousEncoding encoding,
      Emission emission,
      Set<Term> shared,
      int order,
      @Nullable Set<ScaleTerm> scaleTerms) {
    boolean hasTerms =
        emission == Emission.VOLATILITY
            && encoding.valueColumns() == 1
            && encoding.values().get(0).addsUp();
    return new DensityFamily(
        new Shape(encoding, emission, shared, order, hasTerms ? scaleTerms : null, 1));
  }

  /** Returns a model's own family, which keeps the names that it gives its symbols. */
  public static Family of(RegimeModel model) {
    return model instanceof Model discrete
        ? new DiscreteFamily(discrete.alphabet(), discrete.encoding())
        : new DensityFamily(Shape.of((ContinuousModel) model));
  }
}
