package mom.job.internal.report;

/** How widely a state's changes are spread, against the other states of its model. */
enum Spread {
  SIMILAR,
  CALM,
  MODERATE,
  VOLATILE;

  /** Ordered levels are cut into thirds, so that a level has the same name for every series. */
  static Spread ofLevel(int level, int levels) {
    double position = (level + 0.5) / levels;
    return position < 1 / 3.0 ? CALM : position > 2 / 3.0 ? VOLATILE : MODERATE;
  }
}
