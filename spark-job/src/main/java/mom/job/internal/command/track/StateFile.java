package mom.job.internal.command.track;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Lock;
import mom.job.internal.storage.Storage;

/** Keeps a tracker's state on disk: every few seconds, when it is told to stop, and at its end. */
final class StateFile implements Closeable {
  private static final long SAVE_SECONDS = 2;

  private final Storage storage = new LocalStorage();
  private final String path;
  private final Trackers trackers;
  private final Consumer<String> notes;
  private final Lock lock;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final Thread onSignal = new Thread(this::saveAndRelease);
  private boolean unsaved = true;
  private boolean ended;

  /** Locks the file, and restores the trackers from it if it is there. */
  StateFile(String path, Trackers trackers, Consumer<String> notes) {
    this.path = path;
    this.trackers = trackers;
    this.notes = notes;
    try {
      lock =
          storage
              .lock(path + ".lock")
              .orElseThrow(() -> new BadInputException("another tracker is using --state " + path));
      try {
        if (storage.stat(path).filter(entry -> entry.size() > 0).isPresent()) {
          trackers.restore(storage.readText(path), path);
        }
        save();
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new BadInputException("cannot use --state " + path + ": " + e, e);
    }
    Runtime.getRuntime().addShutdownHook(onSignal);
    Future<?> unused =
        clock.scheduleWithFixedDelay(
            this::saveOrWarn, SAVE_SECONDS, SAVE_SECONDS, TimeUnit.SECONDS);
  }

  /** A change to the trackers, together with its answer. */
  interface Change {
    void run() throws IOException;
  }

  /** Runs a step, so that a saved state holds only rows that have been answered. */
  synchronized void update(Change step) throws IOException {
    if (!ended) {
      // If the step throws, the trackers hold a row that was never answered: do not save them.
      unsaved = false;
      step.run();
      unsaved = true;
    }
  }

  private synchronized void save() throws IOException {
    if (unsaved && !ended) {
      storage.writeText(path, trackers.toJson());
      unsaved = false;
    }
  }

  private void saveOrWarn() {
    try {
      save();
    } catch (IOException e) {
      notes.accept("warning: cannot save --state " + path + ": " + e);
    }
  }

  private synchronized void saveAndRelease() {
    saveOrWarn();
    ended = true;
    try {
      lock.close();
    } catch (IOException e) {
      // The lock ends with the process.
    }
  }

  @Override
  public synchronized void close() throws IOException {
    clock.shutdown();
    if (!ended) {
      try (lock) {
        save();
      } finally {
        ended = true;
      }
      try {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      } catch (IllegalStateException stopping) {
        // The hook will find nothing left to do.
      }
    }
  }
}
