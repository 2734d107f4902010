package mom.job.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Shared;
import mom.job.internal.input.columns.NameHint;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A file to be read.
 *
 * @param id of its series, unless a column gives ids
 * @param partitions the keys and values of the folders such as {@code year=2020} directly above it,
 *     outermost first
 * @param isPart whether it has a generated name such as {@code part-00000}, so that the id comes
 *     from a folder
 * @param maybeNotes whether it was found in a folder beside tables, under a name such as {@code
 *     a.txt} that may hold notes rather than data
 * @param content the bytes of a pipe, which cannot be opened again, or the text of a sheet; null
 *     for a file
 */
public record DataFile(
    Storage.Entry entry,
    String id,
    Map<String, String> partitions,
    boolean isPart,
    boolean maybeNotes,
    @Nullable Shared<byte[]> content)
    implements Serializable {
  private static final String UUID = "\\p{XDigit}{8}(-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}";

  /** Names that Spark, Hive and Trino give to parts, and that no user gives to a series. */
  private static final Pattern PART_ANYWHERE =
      Pattern.compile("part-([mr]-)?\\d{5}.*|0\\d{5}_\\d(_copy_\\d+)?|\\d{8}_\\d{6}_\\d{5}_.*");

  /** Names that DuckDB, Dask and pyarrow give to parts. A user may give them to text files. */
  private static final Pattern PART_OF_PARQUET =
      Pattern.compile(
          "(part|chunk)[-._]\\d.*|data[-_]\\d+|0{8}|data_" + UUID + "|" + UUID + "[-._].+");

  /** Names that could be ids, but in a partition folder come from polars or a similar writer. */
  private static final Pattern PART_IN_PARTITION =
      Pattern.compile("0|data|0{6}\\p{XDigit}{2}|" + UUID);

  private static final Pattern ESCAPES = Pattern.compile("(%\\p{XDigit}{2})+");

  /** {@code folder} is the canonical path of the folder that holds the file. */
  static DataFile of(
      Storage.Entry entry, String folder, @Nullable String idOption, boolean maybeNotes) {
    Map<String, String> partitions =
        partitionsOf(entry.path().substring(0, entry.path().lastIndexOf('/') + 1));
    partitionsOf(folder).forEach(partitions::putIfAbsent);
    String name = stem(entry.name());
    boolean partitioned = !partitions.isEmpty();
    boolean part =
        PART_ANYWHERE.matcher(name).matches()
            || (PART_OF_PARQUET.matcher(name).matches()
                && (partitioned || !InputFiles.isText(entry.name())))
            || (PART_IN_PARTITION.matcher(name).matches() && partitioned);
    String table = folder.replaceFirst("(/[^/=]+=[^/]*)+$", "");
    String tableName = table.substring(table.lastIndexOf('/') + 1);
    String id = part ? tableName.replaceFirst("\\.(parquet|csv)$", "") : name;
    for (Map.Entry<String, String> partition : partitions.entrySet()) {
      String key = partition.getKey();
      if (idOption == null ? NameHint.of(key).isId() : idOption.equalsIgnoreCase(key)) {
        id = partition.getValue();
      }
    }
    return new DataFile(entry, id, partitions, part, maybeNotes, null);
  }

  /** Whether {@code --id} names the key of one of the file's folders. */
  public boolean hasIdInFolder(InputOptions options) {
    return partitions.keySet().stream().anyMatch(key -> key.equalsIgnoreCase(options.id));
  }

  /** Reads a pipe to its end, and shares its bytes with the tasks. */
  public DataFile withContent(Engine engine, InputStream pipe) throws IOException {
    byte[] bytes = pipe.readNBytes(InputLimits.PIPE_BYTES);
    if (pipe.read() >= 0 || InputFiles.beginsAsParquet(bytes)) {
      throw new BadInputException(
          "--input %s: a pipe can bring only text, and at most 1 GB of it. Save it as a file."
              .formatted(entry.path()));
    }
    // A pipe has no modification time. The current one keeps --resume from taking it for old input.
    return withContent(engine.share(bytes), System.currentTimeMillis());
  }

  /** The same file with other bytes, for use within one task. */
  DataFile withContent(byte[] bytes) {
    return withContent(Shared.of(bytes), 0);
  }

  private DataFile withContent(Shared<byte[]> bytes, long modified) {
    Storage.Entry held =
        new Storage.Entry(entry.path(), entry.name(), false, bytes.get().length, modified);
    return new DataFile(held, id, partitions, isPart, maybeNotes, bytes);
  }

  public boolean isWorkbook() {
    return InputFiles.isWorkbook(entry);
  }

  public InputStream open(Storage storage, long offset) throws IOException {
    return content == null
        ? storage.open(entry.path(), offset)
        : new ByteArrayInputStream(content.get(), (int) offset, (int) (entry.size() - offset));
  }

  /** The ending before any {@code .gz}, in lower case. One letter, as in BRK.B, is none. */
  static String ending(String fileName) {
    String name = withoutGz(fileName);
    int dot = name.lastIndexOf('.');
    return dot <= 0 || name.length() - dot <= 2
        ? ""
        : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private static String stem(String fileName) {
    String name = withoutGz(fileName);
    return ending(fileName).isEmpty() ? name : name.substring(0, name.lastIndexOf('.'));
  }

  private static String withoutGz(String name) {
    return name.replaceFirst("(?is)(?<=.)\\.gz$", "");
  }

  private static Map<String, String> partitionsOf(String folder) {
    List<String> names = List.of(folder.split("/", 0));
    int first = names.size();
    while (first > 0 && names.get(first - 1).indexOf('=') > 0) {
      first--;
    }
    Map<String, String> partitions = new LinkedHashMap<>();
    for (String name : names.subList(first, names.size())) {
      String[] pair = name.split("=", 2);
      partitions.put(unescape(pair[0]), unescape(pair[1]));
    }
    return partitions;
  }

  /** Writers escape a folder's name as the bytes of its UTF-8: a slash is %2F, and é is %C3%A9. */
  private static String unescape(String name) {
    return ESCAPES
        .matcher(name)
        .replaceAll(
            escapes -> {
              String text = URLDecoder.decode(escapes.group(), StandardCharsets.UTF_8);
              return Matcher.quoteReplacement(text.indexOf('\uFFFD') < 0 ? text : escapes.group());
            });
  }
}
