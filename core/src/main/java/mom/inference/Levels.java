package mom.inference;

/** The check of a quantile's level. */
final class Levels {
  private Levels() {}

  static void check(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("the level must lie between 0 and 1, not " + level);
    }
  }
}
