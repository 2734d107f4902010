package mom.internal.family;

import mom.encoding.Encoding;
import mom.encoding.SeriesEncoding;
import mom.internal.discrete.training.DiscreteFamily;
import mom.internal.em.Family;
import mom.model.Alphabet;
import mom.model.Model;
import mom.model.RegimeModel;

/** The one place where training learns which observation families there are. */
public final class Families {
  private Families() {}

  /** Returns the family that models of an encoding belong to. */
  public static Family of(SeriesEncoding encoding) {
    Encoding symbols = (Encoding) encoding;
    return new DiscreteFamily(Alphabet.of(symbols), symbols);
  }

  /** Returns a model's own family, which keeps the names that it gives its symbols. */
  public static Family of(RegimeModel model) {
    Model discrete = (Model) model;
    return new DiscreteFamily(discrete.alphabet(), discrete.encoding());
  }
}
