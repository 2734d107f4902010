package mom.internal.family;

import java.util.Set;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.internal.density.training.DensityFamily;
import mom.internal.discrete.training.DiscreteFamily;
import mom.internal.em.Family;
import mom.model.Alphabet;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Model;
import mom.model.RegimeModel;
import mom.model.Term;

/** The one place where training learns which observation families there are. */
public final class Families {
  private Families() {}

  /** Returns the discrete family of an encoding. */
  public static Family of(Encoding encoding) {
    return new DiscreteFamily(Alphabet.of(encoding), encoding);
  }

  /** Returns the continuous family of an encoding. */
  public static Family of(
      ContinuousEncoding encoding, Emission emission, Set<Term> shared, int order) {
    return new DensityFamily(encoding, emission, shared, order);
  }

  /** Returns a model's own family, which keeps the names that it gives its symbols. */
  public static Family of(RegimeModel model) {
    return model instanceof Model discrete
        ? new DiscreteFamily(discrete.alphabet(), discrete.encoding())
        : DensityFamily.of((ContinuousModel) model);
  }
}
