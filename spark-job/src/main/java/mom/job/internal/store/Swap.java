package mom.job.internal.store;

import java.io.IOException;
import java.util.List;
import mom.job.internal.storage.Requests;
import mom.job.internal.storage.Retry;
import mom.job.internal.storage.Storage;

/**
 * Puts a finished folder in the output's place, and repairs a swap that a kill cut short.
 *
 * <p>Where folders are renamed atomically, the old output is renamed aside, and renamed back if the
 * new one did not arrive. Elsewhere the old {@code run.json} is removed first and the new one is
 * moved last, so a folder that has one is whole. A journal lets the next run finish that move.
 */
final class Swap {
  private final Storage storage;
  private final String output;
  private final String aside;
  private final String trash;
  private final String journal;
  private final String cleared;

  Swap(Storage storage, String output, String work) {
    this.storage = storage;
    this.output = output;
    this.aside = Storage.child(work, "old");
    this.trash = Storage.child(work, "trash");
    this.journal = Storage.child(work, "journal");
    this.cleared = Storage.child(work, "cleared");
  }

  /** Finds out early whether the output can be moved, which a mount point cannot. */
  void checkMovable() throws IOException {
    if (storage.renamesAtomically(output)) {
      storage.rename(output, aside);
      storage.rename(aside, output);
    }
  }

  /**
   * Makes the staged folder the output. After a plain {@code IOException} the output is as before.
   *
   * @throws UnfinishedPublicationException if the swap could be neither finished nor undone
   */
  void replaceWith(String staged) throws IOException {
    try {
      Retry.run(() -> advance(staged));
    } catch (IOException e) {
      if (!undo(staged, e)) {
        throw new UnfinishedPublicationException(output, e);
      }
      throw e;
    }
  }

  /** Looks before each step, since a call that reported a failure may yet have taken effect. */
  private void advance(String staged) throws IOException {
    if (!storage.exists(Storage.child(staged, RunMark.FILE))) {
      return;
    }
    if (storage.renamesAtomically(output)) {
      if (storage.exists(output)) {
        storage.rename(output, aside);
      }
      storage.rename(staged, output);
    } else {
      // Some stores empty a file as they replace it, and a kill must not leave an empty journal.
      if (!storage.exists(journal)) {
        storage.writeText(journal, staged);
      }
      moveFileByFile(staged);
    }
  }

  /** Returns whether the output is as it was before the swap. */
  private boolean undo(String staged, IOException cause) {
    try {
      if (!storage.exists(Storage.child(staged, RunMark.FILE))) {
        return false;
      } else if (storage.renamesAtomically(output)) {
        recover();
        return true;
      } else if (storage.exists(journal)
          && (storage.exists(cleared) || !RunMark.isIn(storage, output))) {
        return false;
      }
      storage.delete(journal);
      return true;
    } catch (IOException e) {
      cause.addSuppressed(e);
      return false;
    }
  }

  /** Afterwards the work folder holds nothing that the output needs. */
  void recover() throws IOException {
    if (storage.exists(journal)) {
      moveFileByFile(storage.readText(journal));
      storage.delete(journal);
    } else if (storage.exists(aside)) {
      // An empty folder that someone made in the meantime is not the new run.
      if (storage.isFolder(output) && RunFiles.isBare(storage, output)) {
        storage.delete(output);
      }
      // The old run is renamed before it is deleted, so a half-deleted one is never restored.
      storage.delete(trash);
      storage.rename(aside, storage.exists(output) ? trash : output);
    }
  }

  private void moveFileByFile(String staged) throws IOException {
    String mark = Storage.child(staged, RunMark.FILE);
    if (storage.exists(mark)) {
      if (!storage.exists(cleared)) {
        RunFiles.remove(storage, output);
        storage.writeText(cleared, "");
      }
      List<Storage.Entry> others =
          storage.list(staged).stream()
              .filter(entry -> !entry.name().equals(RunMark.FILE))
              .toList();
      moveInto(output, others);
      storage.rename(mark, Storage.child(output, RunMark.FILE));
    }
  }

  /**
   * A folder is renamed as a whole, which takes a store far fewer requests, unless an earlier
   * attempt has moved a part of it.
   */
  private void moveInto(String folder, List<Storage.Entry> entries) throws IOException {
    Requests.forEach(
        entries,
        entry -> {
          String target = Storage.child(folder, entry.name());
          if (entry.folder() && storage.exists(target)) {
            moveInto(target, storage.list(entry.path()));
          } else {
            storage.rename(entry.path(), target);
          }
        });
  }
}
