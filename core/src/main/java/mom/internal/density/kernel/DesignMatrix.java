package mom.internal.density.kernel;

import mom.internal.em.Shard;

/**
 * Some series end to end, as one array for each variable of the regression. A row that is not
 * scored is all zeros, so the constant's array is also the mask of the scored rows.
 *
 * @param variables padded with such rows to a multiple of {@link ArrayMath#BLOCK}
 * @param starts each series' first row, and then the end of the last
 * @param logJacobian what the log-likelihood gains by going back to the encoded unit
 */
public record DesignMatrix(double[][] variables, int[] starts, double logJacobian)
    implements Shard {
  @Override
  public long steps() {
    return starts[starts.length - 1];
  }

  int length() {
    return variables[0].length;
  }
}
