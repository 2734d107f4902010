package mom.job.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.Lock;
import mom.job.internal.storage.PathErrors;
import mom.job.internal.storage.Retry;
import mom.job.internal.storage.Storage;
import mom.job.internal.tables.PartFiles;

/**
 * An output folder that appears whole or not at all. Until then everything lies in a hidden work
 * folder beside it, {@code .NAME.mom}, under a lock.
 */
public final class RunDirectory implements Closeable {
  private static final String LOCK = "lock";
  private static final String PROGRESS = "progress";

  private final Storage storage;
  private final String shownAs;
  private final String output;
  private final boolean overwrite;
  private final String work;
  private final String staging;
  private final Swap swap;

  /** The work folder and those above it that did not exist, innermost first. */
  private final List<String> made = new ArrayList<>();

  private final Lock lock;
  private final boolean resume;
  private boolean progressBegun;
  private boolean keepProgress = true;
  private boolean unfinished;
  private boolean closed;

  private RunDirectory(Storage storage, String shownAs, boolean overwrite, boolean resume)
      throws IOException {
    this.storage = storage;
    this.shownAs = shownAs;
    this.overwrite = overwrite;
    this.resume = resume;
    output = storage.canonical(shownAs);
    int slash = output.lastIndexOf('/');
    if (slash == output.length() - 1) {
      throw new BadInputException("--output " + shownAs + " is a root; name a folder inside it");
    }
    work = workFolder(output);
    staging = Storage.child(work, "new-" + PartFiles.uniqueName());
    swap = new Swap(storage, output, work);
    if (!storage.exists(work)) {
      checkReplaceable();
    }
    made.add(work);
    // The patterns stop the climb at the root of a path, and at the host of a URI.
    for (String above = output.substring(0, slash);
        above.matches(".*/[^/]+") && !above.matches("[^/]*//[^/]*") && !storage.exists(above);
        above = above.substring(0, above.lastIndexOf('/'))) {
      made.add(above);
    }
    lock =
        storage
            .lock(Storage.child(work, LOCK))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "another run is writing "
                            + shownAs
                            + "; wait for it to end, or choose another --output"));
  }

  /**
   * Locks the output and repairs what a killed run left.
   *
   * @throws BadInputException if the output may not be replaced, is in use or may not be written
   * @throws UncheckedIOException if the store fails
   */
  public static RunDirectory open(
      Storage storage, String output, boolean overwrite, boolean resume) {
    try {
      RunDirectory run = new RunDirectory(storage, output, overwrite, resume);
      try {
        run.cleanUp();
        if (run.checkReplaceable()) {
          run.swap.checkMovable();
        }
        return run;
      } catch (IOException | RuntimeException e) {
        run.close();
        throw e;
      }
    } catch (IOException | InvalidPathException e) {
      if (e instanceof IOException fault && !PathErrors.isBadPath(fault)) {
        throw new UncheckedIOException(fault);
      }
      throw new BadInputException(
          "cannot write --output %s (%s: %s); name a folder inside one that you may write to"
              .formatted(output, e.getClass().getSimpleName(), e.getMessage()),
          e);
    }
  }

  /** Where runs keep their unpublished files, given the output's canonical path. */
  public static String workFolder(String output) {
    int name = output.lastIndexOf('/') + 1;
    return output.substring(0, name) + "." + output.substring(name) + ".mom";
  }

  /** Returns whether an empty folder stands in the output's place. */
  private boolean checkReplaceable() throws IOException {
    Optional<Storage.Entry> found = storage.stat(output);
    if (found.isEmpty()) {
      return false;
    } else if (found.get().folder() && RunFiles.isBare(storage, output)) {
      return true;
    } else if (!found.get().folder() || !RunMark.isIn(storage, output)) {
      throw new BadInputException(
          shownAs
              + " exists and is not a run directory, so not even --overwrite replaces it;"
              + " choose another --output");
    } else if (!overwrite) {
      throw new BadInputException(
          shownAs
              + " already holds a run; add --overwrite to replace it, or choose another --output");
    }
    Optional<String> foreign = RunFiles.describeForeign(storage, output);
    if (foreign.isPresent()) {
      throw new BadInputException(
          "%s holds files that mom did not write, which --overwrite would delete: %s; move them, or choose another --output"
              .formatted(shownAs, foreign.get()));
    }
    return false;
  }

  /** Refuses a file that this run reads if publishing would replace it. */
  public void checkOutside(String file) throws IOException {
    String inside = withoutLocalScheme(output) + "/";
    if (withoutLocalScheme(storage.canonical(file)).startsWith(inside)) {
      throw new BadInputException(
          "the input %s lies in %s, so --overwrite would delete it; choose another --output"
              .formatted(file, shownAs));
    }
  }

  private static String withoutLocalScheme(String path) {
    return path.replaceFirst("^file:", "");
  }

  /** The folder to write into. Writing its first file creates it. */
  public String staging() {
    return staging;
  }

  /**
   * A folder that outlives a kill or a failure and is removed on publishing. Unless this run
   * resumes, the first call empties it. Writing its first file creates it.
   */
  public synchronized String progress() throws IOException {
    String progress = Storage.child(work, PROGRESS);
    if (!resume && !progressBegun) {
      storage.delete(progress);
    }
    progressBegun = true;
    return progress;
  }

  /** For a run that ends on bad input: closing will also remove the progress that it began. */
  public synchronized void discard() {
    keepProgress = resume || !progressBegun;
  }

  /** Makes the staged folder, which must hold its {@code run.json} by now, the output. */
  public synchronized void publish() throws IOException {
    if (!lock.isHeld()) {
      throw new IOException("the lock on " + shownAs + " was lost, so nothing was published");
    } else if (!RunMark.isIn(storage, staging)) {
      throw new IllegalStateException(staging + " lacks a " + RunMark.FILE + " that names mom");
    }
    checkReplaceable();
    try {
      swap.replaceWith(staging);
    } catch (UnfinishedPublicationException e) {
      unfinished = true;
      throw e;
    }
    keepProgress = false;
    made.retainAll(List.of(work));
  }

  /** Gives up the lock at once, for a process that is ending while its tasks may still write. */
  public synchronized void abandon() {
    unfinished = true;
    close();
  }

  private void cleanUp() throws IOException {
    swap.recover();
    for (Storage.Entry entry : storage.list(work)) {
      if (!entry.name().equals(LOCK) && !(keepProgress && entry.name().equals(PROGRESS))) {
        storage.delete(entry.path());
      }
    }
  }

  /** Removes what was not published, apart from the progress, and releases the lock. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      try (lock) {
        // An unfinished run leaves the work folder for the next run to repair.
        Retry.run(
            () -> {
              if (!unfinished && lock.isHeld()) {
                cleanUp();
              }
            });
      }
      for (String folder : made) {
        Retry.run(() -> storage.deleteIfEmpty(folder));
      }
    } catch (IOException | UncheckedIOException leftover) {
      // The run's outcome is settled, and the next run on this output cleans up.
    }
  }
}
