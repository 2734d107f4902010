package mom.job.internal.store;

import java.io.IOException;
import mom.job.internal.storage.Storage;

/**
 * Puts a finished folder in the output's place, and mends a swap that a kill cut short.
 *
 * <p>Where folders are renamed atomically, the old output steps aside and comes back if the new one
 * did not arrive. Elsewhere {@code run.json} goes first and arrives last, so a folder that has it
 * is whole, and a journal lets the next run finish the move.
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
  void rehearse() throws IOException {
    if (storage.renamesAtomically(output)) {
      storage.rename(output, aside);
      storage.rename(aside, output);
    }
  }

  void replaceWith(String staged) throws IOException {
    if (storage.renamesAtomically(output)) {
      if (storage.exists(output)) {
        storage.rename(output, aside);
      }
      storage.rename(staged, output);
    } else {
      storage.writeText(journal, staged);
      moveFileByFile(staged);
    }
  }

  /** Afterwards the work folder holds nothing that the output needs. */
  void recover() throws IOException {
    if (storage.exists(journal)) {
      moveFileByFile(storage.readText(journal));
    } else if (storage.exists(aside)) {
      // Renamed before it is deleted, so that half of it can never be restored.
      storage.delete(trash);
      storage.rename(aside, storage.exists(output) ? trash : output);
    }
  }

  private void moveFileByFile(String staged) throws IOException {
    String mark = Storage.child(staged, RunMark.FILE);
    if (storage.exists(mark)) {
      if (!storage.exists(cleared)) {
        storage.delete(Storage.child(output, RunMark.FILE));
        storage.delete(output);
        storage.writeText(cleared, "");
      }
      moveAllBut(RunMark.FILE, staged, output);
      storage.rename(mark, Storage.child(output, RunMark.FILE));
    }
    storage.delete(journal);
  }

  private void moveAllBut(String kept, String from, String to) throws IOException {
    for (Storage.Entry entry : storage.list(from)) {
      if (entry.folder()) {
        moveAllBut("", entry.path(), Storage.child(to, entry.name()));
      } else if (!entry.name().equals(kept)) {
        storage.rename(entry.path(), Storage.child(to, entry.name()));
      }
    }
  }
}
