package mom.job.internal.pipeline.results;

/** How much the table of observations says of each row. */
public enum Regimes {
  /** There is no such table. */
  NONE,
  /** The filter's likeliest state and its probability. */
  LIKELIEST,
  /** The probability of every state. */
  ALL
}
