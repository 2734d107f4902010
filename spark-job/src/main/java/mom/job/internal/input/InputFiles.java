package mom.job.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Finds the files that {@code --input} means. */
public final class InputFiles {
  public static final String NOT_DATA = "left out, as not data";

  public static final String STANDARD_INPUT = "-";

  private static final Set<String> TEXT_TABLES =
      Set.of("csv", "tsv", "tab", "psv", "txt", "xlsx", "xlsm");
  private static final Set<String> TABLES = Set.of("csv", "tsv", "tab", "psv", "parquet", "pq");
  private static final Set<String> MAYBE_TABLES = Set.of("txt", "dat", "prn", "asc", "data", "");
  private static final Pattern DOCUMENTS =
      Pattern.compile(
          "(?i)(readme|licen[cs]e|copying|changelog)(\\.txt)?|_[A-Z]+|_(common_)?metadata|_(started|committed).*");

  /** The canonical path of each folder. */
  private final Map<String, String> folders = new HashMap<>();

  private final Storage storage;
  private final FolderLister lister;
  private final LakeTables lakeTables;
  private final FileNotes notes = new FileNotes();
  private final Set<String> pipes = new HashSet<>();
  private final @Nullable String idOption;
  private final Map<String, DataFile> files = new LinkedHashMap<>();

  private InputFiles(Storage storage, FolderLister lister, @Nullable String idOption) {
    this.lister = lister;
    this.lakeTables = new LakeTables(storage, lister);
    this.storage = storage;
    this.idOption = idOption;
  }

  /**
   * Lists the files, each one once.
   *
   * @throws BadInputException if an input gives none
   */
  public static InputListing list(Storage storage, List<String> inputs, @Nullable String idOption) {
    try (FolderLister lister = new FolderLister(storage)) {
      InputFiles finder = new InputFiles(storage, lister, idOption);
      for (String input : inputs) {
        try {
          finder.add(storage.normalize(input));
        } catch (IOException e) {
          throw new BadInputException("--input " + input + ": " + ReadErrors.describe(e), e);
        } catch (InvalidPathException e) {
          throw new BadInputException(
              "--input " + input + " is not a path here. Check it, and that the locale is UTF-8.",
              e);
        }
      }
      return finder.listing();
    }
  }

  private InputListing listing() {
    boolean parquet =
        files.values().stream()
            .filter(file -> !file.maybeNotes())
            .findFirst()
            .filter(file -> isParquet(file.entry()))
            .isPresent();
    List<DataFile> kept = new ArrayList<>();
    for (DataFile file : files.values()) {
      // Parts are not opened to check them, because a table may have thousands.
      if (!parquet
          || !file.maybeNotes()
          || (file.isPart() && file.entry().size() > 0)
          || isParquet(file.entry())) {
        kept.add(file);
      } else {
        notes.add(file.entry().name(), NOT_DATA);
      }
    }
    return new InputListing(List.copyOf(kept), parquet, pipes, notes);
  }

  static boolean isText(String fileName) {
    return TEXT_TABLES.contains(DataFile.ending(fileName));
  }

  static boolean isWorkbook(Storage.Entry file) {
    return file.name().matches("(?is).+\\.xls[xm]");
  }

  static boolean beginsAsParquet(byte[] start) {
    return new String(start, 0, Math.min(4, start.length), UTF_8).equals("PAR1");
  }

  private boolean isParquet(Storage.Entry file) {
    String ending = DataFile.ending(file.name());
    if (TABLES.contains(ending) || file.size() == 0) {
      return ending.equals("parquet") || ending.equals("pq");
    }
    try (InputStream in = storage.open(file.path(), 0)) {
      return beginsAsParquet(in.readNBytes(4));
    } catch (IOException e) {
      // This throws for a fault of the store. A fault of the file is reported when it is read.
      ReadErrors.describeListed(e);
      return false;
    }
  }

  private void add(String input) throws IOException {
    Optional<Storage.Entry> named =
        input.equals(STANDARD_INPUT)
            ? Optional.of(new Storage.Entry(input, "stdin", false, 0, 0))
            : storage.stat(input);
    if (named.isPresent() && isPipe(input)) {
      pipes.add(input);
      Storage.Entry pipe = new Storage.Entry(input, named.get().name(), false, 0, 0);
      files.putIfAbsent(input, DataFile.of(pipe, "", idOption, false));
    } else if (named.isPresent() && !named.get().folder()) {
      add(named.get(), false);
    } else if (named.isPresent()) {
      addWithin(input, List.of(named.get()), false);
    } else if (Glob.isPattern(input)) {
      List<Storage.Entry> matches = Glob.expand(storage, lister, input);
      addWithin(input, matches.stream().filter(entry -> !isLockFile(entry)).toList(), true);
    } else {
      throw new BadInputException("--input " + input + " does not exist. Check the path.");
    }
  }

  /** Adds the tables in a folder, or among what a pattern has {@code matched}. */
  private void addWithin(String input, List<Storage.Entry> roots, boolean matched)
      throws IOException {
    List<Storage.Entry> found = new ArrayList<>();
    roots.stream()
        .filter(Storage.Entry::folder)
        .forEach(root -> lister.listAhead(root.path(), entry -> !isHidden(entry)));
    for (Storage.Entry entry : roots) {
      collect(entry, 0, found);
    }
    // A pattern such as *.log asks for those files, even if the ending is not one of a table.
    boolean endingGiven = matched && input.matches("(?s).*\\.\\w+");
    boolean anyTable =
        found.stream().anyMatch(file -> TABLES.contains(DataFile.ending(file.name())));
    boolean onlyWorkbooks = roots.stream().allMatch(InputFiles::isWorkbook);
    boolean any = false;
    for (Storage.Entry file : found) {
      String ending = DataFile.ending(file.name());
      boolean sure = endingGiven || onlyWorkbooks || TABLES.contains(ending);
      if (sure || (MAYBE_TABLES.contains(ending) && !DOCUMENTS.matcher(file.name()).matches())) {
        add(file, !sure && anyTable);
        any = true;
      } else if (!file.name().startsWith("_")) {
        notes.add(
            file.name(),
            isWorkbook(file)
                ? "left out; a workbook is read only if --input names it or its ending"
                : NOT_DATA);
      }
    }
    if (!any) {
      throw new BadInputException(
          "--input %s %s no CSV, TSV, text or Parquet file. Check the path, or name the files themselves, as in prices/*.xlsx."
              .formatted(input, matched ? "matches" : "holds"));
    }
  }

  private static boolean isPipe(String input) throws IOException {
    return input.equals(STANDARD_INPUT)
        || (!Storage.isUri(input)
            && Files.exists(Path.of(input))
            && Files.readAttributes(Path.of(input), BasicFileAttributes.class).isOther());
  }

  private void add(Storage.Entry file, boolean maybeNotes) throws IOException {
    // Links are not followed: two names of one file are two ids.
    String folder = file.path().substring(0, file.path().lastIndexOf('/') + 1);
    String known = folders.get(folder);
    if (known == null) {
      known = storage.canonical(folder.isEmpty() ? "." : folder);
      folders.put(folder, known);
    }
    if (!isText(file.name())) {
      lakeTables.refuseWithin(known);
    }
    files.putIfAbsent(
        Storage.child(known, file.name()), DataFile.of(file, known, idOption, maybeNotes));
  }

  private void collect(Storage.Entry entry, int depth, List<Storage.Entry> found)
      throws IOException {
    if (!entry.folder()) {
      found.add(entry);
      return;
    } else if (depth > InputLimits.FOLDER_DEPTH) {
      throw new BadInputException(
          "%s lies more than %s folders deep. Look for a link that forms a loop."
              .formatted(entry.path(), InputLimits.FOLDER_DEPTH));
    }
    List<Storage.Entry> entries = lister.list(entry.path());
    lakeTables.refuseRoot(entry.path());
    if (depth > 0 && entries.stream().anyMatch(child -> child.name().equals("run.json"))) {
      notes.add(entry.name(), "left out, as the output of a run");
      return;
    }
    for (Storage.Entry child : entries) {
      if (!isHidden(child)) {
        collect(child, depth + 1, found);
      }
    }
  }

  private static boolean isHidden(Storage.Entry entry) {
    String name = entry.name();
    return name.startsWith(".")
        || isLockFile(entry)
        || (entry.folder() && name.startsWith("_") && !name.contains("="));
  }

  /** Excel keeps such a file beside a workbook that is open. */
  private static boolean isLockFile(Storage.Entry entry) {
    return entry.name().startsWith("~$");
  }
}
