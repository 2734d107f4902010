package mom.evaluation;

import java.io.Serializable;
import java.util.List;

/**
 * How a model and its baselines predicted unseen observations. Later versions may add components.
 *
 * @param methods the name of the model, and then of each baseline; the arrays follow this list
 * @param means mean log scores; minus infinity is allowed
 * @param standardErrors of each {@link #lead}; NaN where there is none
 * @param densities whether the scores are log densities in the encoded unit, or else log
 *     probabilities of symbols. The two cannot be compared
 * @param backTests one for each of {@link Fold#levels}; none if no quantiles were predicted
 * @param unchanged the {@linkplain Prediction#unchanged unchanged} rows, which are not among the
 *     observations
 * @param covariates the columns that the model saw of each row that it predicted. GARCH and its
 *     variants see none
 */
public record Scores(
    List<String> methods,
    long observations,
    double[] means,
    double[] standardErrors,
    boolean densities,
    List<BackTest> backTests,
    long unchanged,
    List<String> covariates)
    implements Serializable {
  /** Holds scores with no unchanged rows and no covariates. */
  public Scores(
      List<String> methods,
      long observations,
      double[] means,
      double[] standardErrors,
      boolean densities,
      List<BackTest> backTests) {
    this(methods, observations, means, standardErrors, densities, backTests, 0, List.of());
  }

  /** Holds mean log probabilities, with no back-test. */
  public Scores(List<String> methods, long observations, double[] means, double[] standardErrors) {
    this(methods, observations, means, standardErrors, false, List.of());
  }

  /** Returns the model's mean log score less a baseline's; NaN for the model itself. */
  public double lead(int method) {
    return method == 0 ? Double.NaN : means[0] - means[method];
  }
}
