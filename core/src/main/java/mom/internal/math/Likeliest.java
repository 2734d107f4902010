package mom.internal.math;

/** The most probable state. */
public final class Likeliest {
  private Likeliest() {}

  /** Ties go to the lower state. */
  public static int of(double[] probabilities) {
    int best = 0;
    for (int x = 1; x < probabilities.length; x++) {
      if (probabilities[x] > probabilities[best]) {
        best = x;
      }
    }
    return best;
  }
}
