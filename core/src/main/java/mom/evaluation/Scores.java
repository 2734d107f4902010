package mom.evaluation;

import java.io.Serializable;
import java.util.List;

/**
 * How a model and its baselines predicted unseen observations. Later versions may add components,
 * so do not construct one.
 *
 * @param methods the name of the model, and then of each baseline; the arrays follow this list
 * @param means mean log scores; minus infinity is allowed
 * @param standardErrors of each {@link #lead}; NaN where there is none
 */
public record Scores(
    List<String> methods, long observations, double[] means, double[] standardErrors)
    implements Serializable {
  /** Returns the model's mean log score less a baseline's; NaN for the model itself. */
  public double lead(int method) {
    return method == 0 ? Double.NaN : means[0] - means[method];
  }
}
