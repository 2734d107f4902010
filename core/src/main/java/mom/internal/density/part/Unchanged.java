package mom.internal.density.part;

import mom.model.Measurements;

/**
 * How often a series' first value is a change of exactly 0.
 *
 * @param share among the values that are not missing
 * @param atEnd how many such rows there have been since the last change
 * @param lastMove the position of that change, or -1
 */
public record Unchanged(double share, int atEnd, int lastMove) {
  /** So many unchanged values in a row are a halt. */
  private static final int HALT = 5;

  public boolean isHalted() {
    return atEnd >= HALT;
  }

  public static Unchanged in(Measurements data) {
    int zeros = 0;
    int atEnd = 0;
    int moves = 0;
    int lastMove = -1;
    for (int t = 0; t < data.length(); t++) {
      if (data.get(0, t) == 0) {
        zeros++;
        atEnd++;
      } else if (!Double.isNaN(data.get(0, t))) {
        moves++;
        lastMove = t;
        atEnd = 0;
      }
    }
    return new Unchanged(zeros / Math.max(1.0, zeros + moves), atEnd, lastMove);
  }
}
