package mom.job.internal.submit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import mom.job.internal.storage.Lock;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.RunDirectory;
import mom.job.internal.store.RunMark;

/**
 * A folder of dated run directories. A ledger in {@code .nightly} tells which of them {@code
 * submit/nightly} made; all else in the folder is someone else's.
 */
final class NightlyRuns {
  private static final String POINTER = "latest.txt";
  private static final String LINK = "latest";

  /** What the ledger says of a date. */
  enum State {
    /** A fit is under way, or was when it was killed; it may have published. */
    STARTED,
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
    return storage.exists(entry(date))
        ? Optional.of(State.valueOf(storage.readText(entry(date))))
        : Optional.empty();
  }

  void record(LocalDate date, State state) throws IOException {
    storage.writeText(entry(date), state.name());
  }

  private boolean isOwn(LocalDate date) throws IOException {
    return state(date).filter(state -> state != State.FAILED).isPresent();
  }

  /** Whether someone else's folder or file bears this date. */
  boolean isTaken(LocalDate date) throws IOException {
    return !isOwn(date) && storage.exists(run(date));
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
        .filter(name -> name.matches("\\d{4}-\\d\\d-\\d\\d"))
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

  /** Names the newest published run in a file and, among local files, by a symbolic link too. */
  void pointAtNewest() throws IOException {
    String newest = lastPublishedBefore(LocalDate.MAX).orElseThrow().toString();
    storage.writeText(Storage.child(folder, POINTER), newest + "\n");
    String local = folder.replaceFirst("^file:", "");
    if (Storage.isUri(local)) {
      return;
    }
    Path link = Path.of(local, LINK);
    if (Files.isSymbolicLink(link) || !Files.exists(link)) {
      Path draft = Path.of(local, ".nightly", LINK);
      Files.deleteIfExists(draft);
      Files.move(
          Files.createSymbolicLink(draft, Path.of(newest)), link, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Removes its own runs that are older than the newest {@code keep}, but not tonight's. */
  List<LocalDate> retain(int keep, LocalDate tonight) throws IOException {
    List<LocalDate> removed = new ArrayList<>();
    int kept = 0;
    for (LocalDate date : dates()) {
      if (kept < keep || date.equals(tonight)) {
        kept += isPublished(date) ? 1 : 0;
        continue;
      }
      if (isPublished(date)) {
        record(date, State.REMOVING);
      }
      if (state(date).equals(Optional.of(State.REMOVING))) {
        storage.delete(Storage.child(run(date), RunMark.FILE));
        storage.delete(run(date));
        removed.add(date);
      }
      if (!isTaken(date)) {
        storage.delete(RunDirectory.workFolder(run(date)));
      }
      storage.delete(entry(date));
    }
    return removed;
  }
}
