package mom.job.internal.distributed;

import java.util.concurrent.TimeUnit;

/** Spaces out a chore, such as a checkpoint or a progress line, during long work. */
final class Throttle {
  private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** A slow chore is done more rarely, so that it takes about a twentieth of the time. */
  private static final int WORK_PER_CHORE = 20;

  private long due = System.nanoTime() + INTERVAL_NANOS;

  boolean isDue() {
    long now = System.nanoTime();
    if (now - due < 0) {
      return false;
    }
    due = now + INTERVAL_NANOS;
    return true;
  }

  void whenDue(Runnable chore) {
    if (isDue()) {
      long began = System.nanoTime();
      chore.run();
      due += WORK_PER_CHORE * (System.nanoTime() - began);
    }
  }
}
