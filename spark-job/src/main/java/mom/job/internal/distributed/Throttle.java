package mom.job.internal.distributed;

import java.util.concurrent.TimeUnit;

/** Spaces out a side task, such as a checkpoint, during long work. */
final class Throttle {
  private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** A slow side task is done more rarely, so that it takes about a twentieth of the time. */
  private static final int WORK_PER_SIDE_TASK = 20;

  private long due = System.nanoTime() + INTERVAL_NANOS;

  void whenDue(Runnable sideTask) {
    long began = System.nanoTime();
    if (began - due >= 0) {
      sideTask.run();
      due = began + INTERVAL_NANOS + WORK_PER_SIDE_TASK * (System.nanoTime() - began);
    }
  }
}
