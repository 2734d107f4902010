package mom.internal.density.kernel;

/**
 * Up to four states, none of which can fade out. The weights stay in registers, and need neither
 * checks nor divisions.
 */
record MixingRecursion(
    RegressionLayout layout,
    double[] theta,
    double[][] densities,
    double[][] before,
    double[][] ahead)
    implements Recursion {
  /** With every transition above this, no step loses a state. */
  private static final double LEAST_MIXING = 1e-55;

  /** The weights are rescaled by this when they fall below its inverse. */
  private static final double RESCALE = 0x1p200;

  static boolean suits(RegressionLayout layout, double[] theta) {
    boolean mixes = layout.states() >= 2 && layout.states() <= 4;
    for (int slot = 0; mixes && slot < layout.mu(0); slot++) {
      mixes = theta[slot] > LEAST_MIXING;
    }
    return mixes;
  }

  @Override
  public double run(int from, int to) {
    return switch (layout.states()) {
      case 2 -> twoStates(from, to);
      case 3 -> threeStates(from, to);
      default -> fourStates(from, to);
    };
  }

  /** Runs both directions in one loop, since each step of either must wait for the step before. */
  private double twoStates(int from, int to) {
    double p00 = theta[0];
    double p01 = theta[1];
    double p10 = theta[2];
    double p11 = theta[3];
    double alpha0 = theta[4];
    double alpha1 = theta[5];
    double beta0 = 1;
    double beta1 = 1;
    double[] density0 = densities[0];
    double[] density1 = densities[1];
    double[] before0 = before[0];
    double[] before1 = before[1];
    double[] ahead0 = ahead[0];
    double[] ahead1 = ahead[1];
    int rescalings = 0;
    for (int t = from; t < to; t++) {
      before0[t] = alpha0;
      before1[t] = alpha1;
      double next0 = (alpha0 * p00 + alpha1 * p10) * density0[t];
      alpha1 = (alpha0 * p01 + alpha1 * p11) * density1[t];
      alpha0 = next0;
      int back = to - 1 - t + from;
      double later0 = beta0 * density0[back];
      double later1 = beta1 * density1[back];
      ahead0[back] = later0;
      ahead1[back] = later1;
      beta0 = p00 * later0 + p01 * later1;
      beta1 = p10 * later0 + p11 * later1;
      if (alpha0 + alpha1 < 1 / RESCALE) {
        alpha0 *= RESCALE;
        alpha1 *= RESCALE;
        rescalings++;
      }
      if (beta0 + beta1 < 1 / RESCALE) {
        beta0 *= RESCALE;
        beta1 *= RESCALE;
      }
    }
    return Math.log(alpha0 + alpha1) - rescalings * Math.log(RESCALE);
  }

  private double threeStates(int from, int to) {
    double p00 = theta[0];
    double p01 = theta[1];
    double p02 = theta[2];
    double p10 = theta[3];
    double p11 = theta[4];
    double p12 = theta[5];
    double p20 = theta[6];
    double p21 = theta[7];
    double p22 = theta[8];
    double alpha0 = theta[9];
    double alpha1 = theta[10];
    double alpha2 = theta[11];
    double beta0 = 1;
    double beta1 = 1;
    double beta2 = 1;
    int rescalings = 0;
    for (int t = from; t < to; t++) {
      before[0][t] = alpha0;
      before[1][t] = alpha1;
      before[2][t] = alpha2;
      double next0 = (alpha0 * p00 + alpha1 * p10 + alpha2 * p20) * densities[0][t];
      double next1 = (alpha0 * p01 + alpha1 * p11 + alpha2 * p21) * densities[1][t];
      alpha2 = (alpha0 * p02 + alpha1 * p12 + alpha2 * p22) * densities[2][t];
      alpha0 = next0;
      alpha1 = next1;
      int back = to - 1 - t + from;
      double later0 = beta0 * densities[0][back];
      double later1 = beta1 * densities[1][back];
      double later2 = beta2 * densities[2][back];
      ahead[0][back] = later0;
      ahead[1][back] = later1;
      ahead[2][back] = later2;
      beta0 = p00 * later0 + p01 * later1 + p02 * later2;
      beta1 = p10 * later0 + p11 * later1 + p12 * later2;
      beta2 = p20 * later0 + p21 * later1 + p22 * later2;
      if (alpha0 + alpha1 + alpha2 < 1 / RESCALE) {
        alpha0 *= RESCALE;
        alpha1 *= RESCALE;
        alpha2 *= RESCALE;
        rescalings++;
      }
      if (beta0 + beta1 + beta2 < 1 / RESCALE) {
        beta0 *= RESCALE;
        beta1 *= RESCALE;
        beta2 *= RESCALE;
      }
    }
    return Math.log(alpha0 + alpha1 + alpha2) - rescalings * Math.log(RESCALE);
  }

  private double fourStates(int from, int to) {
    double p00 = theta[0];
    double p01 = theta[1];
    double p02 = theta[2];
    double p03 = theta[3];
    double p10 = theta[4];
    double p11 = theta[5];
    double p12 = theta[6];
    double p13 = theta[7];
    double p20 = theta[8];
    double p21 = theta[9];
    double p22 = theta[10];
    double p23 = theta[11];
    double p30 = theta[12];
    double p31 = theta[13];
    double p32 = theta[14];
    double p33 = theta[15];
    double alpha0 = theta[16];
    double alpha1 = theta[17];
    double alpha2 = theta[18];
    double alpha3 = theta[19];
    double beta0 = 1;
    double beta1 = 1;
    double beta2 = 1;
    double beta3 = 1;
    int rescalings = 0;
    for (int t = from; t < to; t++) {
      before[0][t] = alpha0;
      before[1][t] = alpha1;
      before[2][t] = alpha2;
      before[3][t] = alpha3;
      double next0 =
          ((alpha0 * p00 + alpha1 * p10) + (alpha2 * p20 + alpha3 * p30)) * densities[0][t];
      double next1 =
          ((alpha0 * p01 + alpha1 * p11) + (alpha2 * p21 + alpha3 * p31)) * densities[1][t];
      double next2 =
          ((alpha0 * p02 + alpha1 * p12) + (alpha2 * p22 + alpha3 * p32)) * densities[2][t];
      alpha3 = ((alpha0 * p03 + alpha1 * p13) + (alpha2 * p23 + alpha3 * p33)) * densities[3][t];
      alpha0 = next0;
      alpha1 = next1;
      alpha2 = next2;
      int back = to - 1 - t + from;
      double later0 = beta0 * densities[0][back];
      double later1 = beta1 * densities[1][back];
      double later2 = beta2 * densities[2][back];
      double later3 = beta3 * densities[3][back];
      ahead[0][back] = later0;
      ahead[1][back] = later1;
      ahead[2][back] = later2;
      ahead[3][back] = later3;
      beta0 = (p00 * later0 + p01 * later1) + (p02 * later2 + p03 * later3);
      beta1 = (p10 * later0 + p11 * later1) + (p12 * later2 + p13 * later3);
      beta2 = (p20 * later0 + p21 * later1) + (p22 * later2 + p23 * later3);
      beta3 = (p30 * later0 + p31 * later1) + (p32 * later2 + p33 * later3);
      if (alpha0 + alpha1 + alpha2 + alpha3 < 1 / RESCALE) {
        alpha0 *= RESCALE;
        alpha1 *= RESCALE;
        alpha2 *= RESCALE;
        alpha3 *= RESCALE;
        rescalings++;
      }
      if (beta0 + beta1 + beta2 + beta3 < 1 / RESCALE) {
        beta0 *= RESCALE;
        beta1 *= RESCALE;
        beta2 *= RESCALE;
        beta3 *= RESCALE;
      }
    }
    return Math.log(alpha0 + alpha1 + alpha2 + alpha3) - rescalings * Math.log(RESCALE);
  }
}
