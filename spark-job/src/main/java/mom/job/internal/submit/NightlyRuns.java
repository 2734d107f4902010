package mom.job.internal.submit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mom.internal.json.Json;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.Lock;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.RunDirectory;
import mom.job.internal.store.RunFiles;
import mom.job.internal.store.RunMark;

/**
 * A folder of dated run directories. A ledger in {@code .nightly} tells which of them {@code
 * submit/nightly} made; all else in the folder is someone else's.
 */
final class NightlyRuns {
  private static final String POINTER = "latest.txt";
  private static final String LINK = "latest";
  private static final String DATE = "\\d{4}-\\d\\d-\\d\\d";

  /** What the ledger says of a date. */
  enum State {
    /** A fit was started and its end is not known. It may have published, or may yet. */
    STARTED,
    /** No fit has published or still can, so a folder of this date is someone else's. */
    FAILED,
    PUBLISHED,
    PUBLISHED_WITH_FAILURES,
    REMOVING
  }

  private final Storage storage;
  private final String folder;
  private final String ledger;

  NightlyRuns(Storage storage, String folder) throws IOException {
    this.storage = storage;
    this.folder = storage.canonical(folder);
    this.ledger = Storage.child(this.folder, ".nightly/dates");
  }

  Optional<Lock> lock() throws IOException {
    return storage.lock(Storage.child(folder, ".nightly/lock"));
  }

  String run(LocalDate date) {
    return Storage.child(folder, date.toString());
  }

  private String entry(LocalDate date) {
    return Storage.child(ledger, date.toString());
  }

  Optional<State> state(LocalDate date) throws IOException {
    if (!storage.exists(entry(date))) {
      return Optional.empty();
    }
    // A store that replaces a file in place leaves it empty if the writer is killed.
    String text = storage.readText(entry(date));
    return Optional.of(text.isEmpty() ? State.STARTED : State.valueOf(text));
  }

  void record(LocalDate date, State state) throws IOException {
    storage.writeText(entry(date), state.name());
  }

  private boolean isOwn(LocalDate date) throws IOException {
    return state(date).filter(state -> state != State.FAILED).isPresent();
  }

  boolean exists(LocalDate date) throws IOException {
    return storage.exists(run(date));
  }

  /** Whether someone else's folder or file bears this date. */
  boolean isForeign(LocalDate date) throws IOException {
    return !isOwn(date) && exists(date);
  }

  /** Asks the run and not the ledger, since a fit may have outlived the script that started it. */
  boolean hasFailedSeries(LocalDate date) throws IOException {
    return Json.parse(storage.readText(Storage.child(run(date), RunMark.FILE)))
        .optional("counts")
        .flatMap(counts -> counts.optional("failed"))
        .filter(failed -> failed.wholeNumber() > 0)
        .isPresent();
  }

  boolean isPublished(LocalDate date) throws IOException {
    return isOwn(date)
        && !state(date).equals(Optional.of(State.REMOVING))
        && RunMark.isIn(storage, run(date));
  }

  /** The ledger's dates, newest first. */
  private List<LocalDate> dates() throws IOException {
    if (!storage.exists(ledger)) {
      return List.of();
    }
    return storage.list(ledger).stream()
        .map(Storage.Entry::name)
        .filter(name -> name.matches(DATE))
        .map(LocalDate::parse)
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  Optional<LocalDate> lastPublishedBefore(LocalDate end) throws IOException {
    for (LocalDate date : dates()) {
      if (date.isBefore(end) && isPublished(date)) {
        return Optional.of(date);
      }
    }
    return Optional.empty();
  }

  /** Refuses a file in the pointer's place that holds anything but a date. */
  void checkPointer() throws IOException {
    String pointer = Storage.child(folder, POINTER);
    if (storage.exists(pointer)
        && (storage.isFolder(pointer)
            || !storage.readText(pointer).strip().matches("(" + DATE + ")?"))) {
      throw new BadInputException(
          pointer
              + " was not written by this script, which would replace it; move it, or give another --runs");
    }
  }

  /** Names the newest published run in a file and, among local files, by a symbolic link too. */
  void pointAtNewest() throws IOException {
    String newest = lastPublishedBefore(LocalDate.MAX).orElseThrow().toString();
    storage.writeText(Storage.child(folder, POINTER), newest + "\n");
    String local = folder.replaceFirst("^file:", "");
    if (Storage.isUri(local)) {
      return;
    }
    Path link = Path.of(local, LINK);
    // A file or a link of the user's by this name stays.
    if (Files.isSymbolicLink(link)
        ? Files.readSymbolicLink(link).toString().matches(DATE)
        : !Files.exists(link)) {
      Path draft = Path.of(local, ".nightly", LINK);
      Files.deleteIfExists(draft);
      Files.move(
          Files.createSymbolicLink(draft, Path.of(newest)), link, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /**
   * Removes its own runs that are older than the newest {@code keep}, but not tonight's, and none
   * that holds a file of the user's.
   */
  void retain(int keep, LocalDate tonight, Consumer<String> notes) throws IOException {
    int kept = 0;
    for (LocalDate date : dates()) {
      if (kept < keep || date.equals(tonight)) {
        kept += isPublished(date) ? 1 : 0;
        continue;
      }
      if (isPublished(date)) {
        Optional<String> foreign = RunFiles.describeForeign(storage, run(date));
        if (foreign.isPresent()) {
          notes.accept(
              "warning: kept %s, which holds files that mom did not write: %s"
                  .formatted(run(date), foreign.get()));
          continue;
        }
        record(date, State.REMOVING);
      }
      if (finishRemoval(date)) {
        notes.accept("removed " + run(date));
      }
      if (!isForeign(date)) {
        storage.delete(RunDirectory.workFolder(run(date)));
      }
      storage.delete(entry(date));
    }
  }

  /** Removes a run if the ledger says that its removal has begun, and returns whether it did. */
  boolean finishRemoval(LocalDate date) throws IOException {
    boolean begun = state(date).equals(Optional.of(State.REMOVING));
    if (begun) {
      RunFiles.remove(storage, run(date));
    }
    return begun;
  }
}
