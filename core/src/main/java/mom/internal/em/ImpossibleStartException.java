package mom.internal.em;

import mom.model.RegimeModel;

/** The data has probability 0 under the start, so EM cannot begin. */
public final class ImpossibleStartException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final RegimeModel start;

  public ImpossibleStartException(RegimeModel start) {
    super("the data is impossible under the given start");
    this.start = start;
  }

  /** Returns the start, with which a filter can find the first impossible observation. */
  public RegimeModel start() {
    return start;
  }
}
