package mom.internal.density.kernel;

import mom.internal.em.Shard;

/**
 * Some series end to end, as one array for each variable of the regression. A row that is not
 * scored is all zeros, so the constant's array is also the mask of the scored rows.
 *
 * @param variables padded with such rows to a multiple of {@link ArrayMath#BLOCK}
 * @param starts each series' first row, and then the end of the last
 * @param logJacobian what the log-likelihood gains by going back to the encoded unit
 * @param scaleCovariates by covariate and row, as are {@code transitionCovariates}; 0 at the mean
 *     or where one is missing
 * @param derived what the part for emissions derives from the data, by array and row
 * @param known by row, the state that is held fixed or -1; empty if none is
 */
public record DesignMatrix(
    double[][] variables,
    int[] starts,
    double logJacobian,
    double[][] scaleCovariates,
    double[][] transitionCovariates,
    double[][] derived,
    int[] known)
    implements Shard {
  @Override
  public long steps() {
    return starts[starts.length - 1];
  }

  public int length() {
    return variables[0].length;
  }
}
