package mom.internal.math;

/** Finds the position of the greatest number, such as the most probable state. */
public final class Likeliest {
  private Likeliest() {}

  /** The first wins a tie. */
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
