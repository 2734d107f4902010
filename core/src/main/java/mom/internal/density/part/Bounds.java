package mom.internal.density.part;

import java.util.Optional;
import mom.model.ContinuousModel;

/** The bounds that parts with scaled t errors share. */
public final class Bounds {
  /** Above 2 the variance exists, and beyond the upper bound the errors are as good as normal. */
  public static final double LEAST_NU = 2.1;

  public static final double MOST_NU = 200;

  /** A parameter within this share of its bound lies on it. */
  public static final double NEAR = 1e-3;

  private Bounds() {}

  /** Returns the nearest degrees of freedom within the bounds; normal errors stay normal. */
  public static double nu(double nu) {
    return Double.isInfinite(nu) ? nu : Math.max(LEAST_NU, Math.min(MOST_NU, nu));
  }

  public static boolean isLeast(double nu) {
    return nu <= LEAST_NU * (1 + NEAR);
  }

  /** Says so if a model's tails are as heavy as they can be. */
  public static Optional<String> warning(ContinuousModel model) {
    return isLeast(model.nu())
        ? Optional.of(
            "nu is on its lower bound of "
                + LEAST_NU
                + ": the tails are heavier than the model allows, so its volatility and shortfall do not hold (check for bad values, splits or unchanged prices)")
        : Optional.empty();
  }
}
