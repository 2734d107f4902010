package mom.job.internal.report;

/**
 * Cuts a series' steps into at most {@code count} consecutive groups, each drawn as one point. The
 * last quarter of them hold one step each, since the recent past matters most; the others share the
 * earlier steps evenly.
 */
record Buckets(int steps, int count) {
  Buckets {
    count = Math.min(steps, count);
  }

  boolean thinned() {
    return count < steps;
  }

  /** The first step of a bucket; {@code steps} for the one after the last. */
  int start(int bucket) {
    int exact = count / 4;
    int shared = count - exact;
    return bucket >= shared
        ? steps - (count - bucket)
        : (int) ((long) bucket * (steps - exact) / shared);
  }

  int size(int bucket) {
    return start(bucket + 1) - start(bucket);
  }
}
