package mom.job.internal.pipeline.results;

import java.io.Serializable;
import java.util.List;
import mom.inference.Viterbi;
import mom.job.internal.input.FutureFile;

/**
 * What is computed and written under the models.
 *
 * @param horizon forecast steps
 * @param quantiles the levels of risk besides the usual ones
 */
public record ResultOptions(
    Viterbi.Variant viterbi,
    int horizon,
    Regimes regimes,
    boolean report,
    List<Double> quantiles,
    FutureFile future)
    implements Serializable {
  /** Asks for the usual levels, with no covariate known ahead. */
  public ResultOptions(Viterbi.Variant viterbi, int horizon, Regimes regimes, boolean report) {
    this(viterbi, horizon, regimes, report, List.of(), FutureFile.NONE);
  }

  public ResultOptions withFuture(FutureFile known) {
    return new ResultOptions(viterbi, horizon, regimes, report, quantiles, known);
  }
}
