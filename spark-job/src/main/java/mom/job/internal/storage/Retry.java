package mom.job.internal.storage;

import java.io.IOException;

/** Repeats a step that must not be left half done because of one passing fault of a store. */
public final class Retry {
  private static final int ATTEMPTS = 3;

  /** A step that is safe to repeat, however far an earlier attempt came. */
  @FunctionalInterface
  public interface Step {
    void run() throws IOException;
  }

  private Retry() {}

  /** Does not pause between attempts, since the stores' clients back off by themselves. */
  public static void run(Step step) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        step.run();
        return;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }
}
