package mom.internal.em;

import java.io.Serializable;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * What is given of restart 0.
 *
 * @param labelled whether it is estimated from the {@linkplain TrainingSeries#labels labels}
 * @param p takes the place of the model's or the labels' transition matrix
 * @param warm whether the model is an earlier fit to go on from, and not an exact start. Its zero
 *     emissions may then be lifted, and only a clearly better restart replaces it
 * @param known whether every restart holds the observations' known states fixed
 */
public record Start(
    @Nullable RegimeModel model,
    boolean labelled,
    double @Nullable [][] p,
    boolean warm,
    boolean known)
    implements Serializable {
  public static final Start RANDOM = new Start(null, false, null, false);

  /** How much better than a warm start another restart must be, in nats, to replace it. */
  public static final double CHALLENGE_MARGIN = 3;

  /** The earlier model and three challengers. */
  private static final int WARM_RESTARTS = 4;

  public Start(
      @Nullable RegimeModel model, boolean labelled, double @Nullable [][] p, boolean warm) {
    this(model, labelled, p, warm, false);
  }

  public Start withKnownStates(boolean holds) {
    return new Start(model, labelled, p, warm, holds);
  }

  public static Start warm(RegimeModel earlier) {
    return new Start(earlier, false, null, true);
  }

  public boolean givesEmissions() {
    return model != null || labelled;
  }

  public boolean isGiven() {
    return givesEmissions() || p != null;
  }

  public int defaultRestarts() {
    return warm ? WARM_RESTARTS : isGiven() ? 1 : EmSettings.DEFAULT_RESTARTS;
  }
}
