package mom.model;

import java.util.Locale;

/** One of a model's three groups of parameters. */
public enum Parameter {
  /** The transitions of the hidden state. */
  P,
  /** The transitions of the symbol. */
  Q,
  /** The distribution of the unseen X0 and Y0. */
  MU;

  /** Returns the paper's name for it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
