package mom.job.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.storage.Requests;
import mom.job.internal.storage.Storage;

/** Tells the files that mom wrote into a run directory from those that a user put there. */
public final class RunFiles {
  /** The field of {@code run.json} that lists the run's other files. */
  public static final String FIELD = "files";

  /** The name of {@code run.json} while its run is being removed. */
  private static final String REMOVING = RunMark.FILE + ".removing";

  private static final Pattern PARQUET_PART = Pattern.compile("part-\\d{5,}\\.snappy\\.parquet");

  /** What the file managers of macOS and Windows leave in a folder that was only looked at. */
  private static final Pattern FILE_MANAGERS =
      Pattern.compile("(?is)\\.DS_Store|\\._.+|Thumbs\\.db|desktop\\.ini");

  private static final int NAMES_SHOWN = 10;

  private final Storage storage;
  private final String folder;
  private final Set<String> ownFiles = new TreeSet<>();
  private final Set<String> ownFolders = new TreeSet<>();

  private RunFiles(Storage storage, String folder, String manifest) throws IOException {
    this.storage = storage;
    this.folder = folder;
    JsonValue json = Json.parse(storage.readText(path(manifest)));
    Optional<JsonValue> listed = json.optional(FIELD);
    if (listed.isPresent()) {
      listed.get().items().forEach(file -> ownFiles.add(file.text()));
    } else {
      addUnlisted(json);
    }
    for (String file : ownFiles) {
      for (int slash = file.indexOf('/'); slash > 0; slash = file.indexOf('/', slash + 1)) {
        ownFolders.add(file.substring(0, slash));
      }
    }
  }

  /** Version 1.0 listed no files, but its command and settings say which it wrote. */
  private void addUnlisted(JsonValue json) throws IOException {
    List<String> tables = new ArrayList<>(List.of("summary"));
    if (json.optional("command").map(JsonValue::value).equals(Optional.of("evaluate"))) {
      tables.add("evaluation");
    } else {
      tables.addAll(List.of("forecast", "states", "restarts", "changes"));
      ownFiles.addAll(List.of("models.jsonl", "series.jsonl"));
      if (setting(json, "states").contains("..")) {
        tables.add("selection");
      }
    }
    if (!setting(json, "no-regimes").equals("true")) {
      tables.add("regimes");
    }
    if (!setting(json, "no-report").equals("true")) {
      ownFiles.add("report.html");
    }
    for (String table : tables) {
      String parts = table + ".parquet";
      if (!setting(json, "format").equals("parquet")) {
        ownFiles.add(table + ".csv");
      } else if (storage.isFolder(path(parts))) {
        ownFolders.add(parts);
        storage.names(path(parts)).stream()
            .filter(PARQUET_PART.asMatchPredicate())
            .forEach(part -> ownFiles.add(parts + "/" + part));
      }
    }
  }

  private static String setting(JsonValue json, String name) {
    return json.optional("settings")
        .flatMap(all -> all.optional(name))
        .map(value -> String.valueOf(value.value()))
        .orElse("");
  }

  /** Every file beneath a folder, by its path from there. */
  public static List<String> listAll(Storage storage, String folder) throws IOException {
    List<String> files = new ArrayList<>();
    for (Storage.Entry entry : storage.list(folder)) {
      if (entry.folder()) {
        listAll(storage, entry.path()).forEach(file -> files.add(entry.name() + "/" + file));
      } else {
        files.add(entry.name());
      }
    }
    return files;
  }

  /** Whether a folder is empty to a user's eye. */
  static boolean isBare(Storage storage, String folder) throws IOException {
    return storage.names(folder).stream().allMatch(FILE_MANAGERS.asMatchPredicate());
  }

  /** Names what a whole run directory holds besides its run, if it holds anything else. */
  public static Optional<String> describeForeign(Storage storage, String folder)
      throws IOException {
    List<String> foreign = new ArrayList<>();
    new RunFiles(storage, folder, RunMark.FILE).classify("", new ArrayList<>(), foreign);
    foreign.remove(RunMark.FILE);
    int more = foreign.size() - NAMES_SHOWN;
    return foreign.isEmpty()
        ? Optional.empty()
        : Optional.of(
            foreign.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                + (more > 0 ? " and " + more + " more" : ""));
  }

  /**
   * Removes a run's files, and its folder unless something else is in it. The folder stops being a
   * run with the first step, and a second call finishes a removal that was cut short.
   */
  public static void remove(Storage storage, String folder) throws IOException {
    String removing = Storage.child(folder, REMOVING);
    if (RunMark.isIn(storage, folder)) {
      storage.rename(Storage.child(folder, RunMark.FILE), removing);
    }
    if (storage.exists(removing)) {
      new RunFiles(storage, folder, REMOVING).deleteOwn();
      storage.delete(removing);
    }
    storage.deleteIfEmpty(folder);
  }

  private void deleteOwn() throws IOException {
    // Only what a listing shows is deleted, so no entry of run.json can lead out of the folder.
    List<String> own = new ArrayList<>();
    classify("", own, new ArrayList<>());
    Requests.forEach(own, name -> storage.delete(path(name)));
  }

  /**
   * Adds each entry under a prefix to one of the two lists. A folder that holds nothing foreign
   * stands for its content, since a store deletes it in far fewer requests.
   */
  private void classify(String prefix, List<String> own, List<String> foreign) throws IOException {
    Set<String> unseen = new TreeSet<>(storage.names(path(prefix)));
    for (Storage.Entry entry : storage.list(path(prefix))) {
      String name = prefix + entry.name();
      if (entry.folder()
          ? ownFolders.contains(name)
          : ownFiles.contains(name) || FILE_MANAGERS.matcher(entry.name()).matches()) {
        List<String> inside = new ArrayList<>();
        int foreignBefore = foreign.size();
        if (entry.folder()) {
          classify(name + "/", inside, foreign);
        }
        own.addAll(foreign.size() == foreignBefore ? List.of(name) : inside);
        unseen.remove(entry.name());
      }
    }
    unseen.forEach(name -> foreign.add(prefix + name));
  }

  private String path(String name) {
    return Storage.child(folder, name);
  }
}
