package mom.job.internal.input;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.PathErrors;
import mom.job.internal.storage.Storage;

/** Refuses the files of a Delta, Iceberg or Hudi table, which may hold deleted rows. */
final class LakeTables {
  private static final String DELTA = "_delta_log";
  private static final String HUDI = ".hoodie";
  private static final String ICEBERG = "metadata";

  private final Storage storage;
  private final FolderLister lister;
  private final Set<String> checked = new HashSet<>();

  LakeTables(Storage storage, FolderLister lister) {
    this.storage = storage;
    this.lister = lister;
  }

  /** Refuses a folder that is the root of a table. */
  void refuseRoot(String folder) throws IOException {
    if (!checked.add(folder)) {
      return;
    }
    if (holds(folder, DELTA)) {
      throw refusal(folder, "a Delta", "Give --table 'delta.`" + storage.canonical(folder) + "`'");
    } else if (holds(folder, HUDI)) {
      throw refusal(
          folder, "a Hudi", "Register it in Spark's catalog and give --table DATABASE.NAME");
    } else if (holds(folder, ICEBERG)
        && lister.list(Storage.child(folder, ICEBERG)).stream()
            .anyMatch(file -> file.name().contains(".metadata.json"))) {
      throw refusal(folder, "an Iceberg", "Give --table CATALOG.DATABASE.NAME");
    }
  }

  /** Refuses a folder that lies anywhere within a table. The path must be canonical. */
  void refuseWithin(String folder) throws IOException {
    for (String above = folder;
        above.matches("(?s).*[^/:]");
        above = above.substring(0, Math.max(0, above.lastIndexOf('/')))) {
      try {
        refuseRoot(above);
      } catch (IOException e) {
        // A user may be allowed to read a folder but not those above it.
        if (!PathErrors.isDenied(e)) {
          throw e;
        }
      }
    }
  }

  private boolean holds(String folder, String name) throws IOException {
    return lister.knows(folder)
        ? lister.list(folder).stream()
            .anyMatch(entry -> entry.folder() && entry.name().equals(name))
        : storage.isFolder(Storage.child(folder, name));
  }

  private static BadInputException refusal(String folder, String format, String remedy) {
    return new BadInputException(
        "--input reaches into %s, which is %s table: its files may hold rows that were deleted. %s instead, on a Spark that has the format's connector."
            .formatted(folder, format, remedy));
  }
}
