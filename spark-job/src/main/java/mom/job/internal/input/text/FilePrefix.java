package mom.job.internal.input.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Locale;
import mom.job.internal.BadInputException;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.InputLimits;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The beginning of a file, in whole lines.
 *
 * @param bytes how many bytes were read
 * @param splittable whether reading can begin at any line feed of the file
 */
record FilePrefix(TextEncoding encoding, String text, int bytes, boolean splittable) {
  private static final int FIRST_BYTES = 1 << 15;
  private static final int ENOUGH_LINES = 12;

  static FilePrefix read(Storage storage, DataFile file, @Nullable String charset)
      throws IOException {
    if (file.entry().folder()) {
      throw new BadInputException("it is a folder. Name a file.");
    } else if (file.entry().size() == 0) {
      throw new BadInputException("it is empty.");
    }
    try (InputStream raw = file.open(storage, 0);
        InputStream in = GzipStream.ifCompressed(raw)) {
      ByteArrayOutputStream read = new ByteArrayOutputStream();
      for (int wanted = FIRST_BYTES; ; wanted *= 2) {
        read.write(in.readNBytes(wanted - read.size()));
        byte[] bytes = read.toByteArray();
        TextEncoding encoding = TextEncoding.detect(bytes, charset);
        StringWriter decoded = new StringWriter();
        new DecodingReader(new ByteArrayInputStream(bytes, encoding.mark(), bytes.length), encoding)
            .transferTo(decoded);
        String text = decoded.toString();
        boolean whole = bytes.length < wanted;
        int end =
            whole ? text.length() : Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
        if (whole
            || text.lines().limit(ENOUGH_LINES).count() == ENOUGH_LINES
            || text.length() > InputLimits.ROW_CHARS) {
          if (end == 0 && !whole) {
            throw new BadInputException("line 1 " + RowCursor.overlong());
          }
          refuseMarkup(text);
          return new FilePrefix(
              encoding,
              text.substring(0, end),
              bytes.length,
              !(in instanceof GzipStream) && encoding.hasOneByteLineFeeds() && text.contains("\n"));
        }
      }
    }
  }

  /** A failed download is often a web page or a service's error under the name of a CSV file. */
  private static void refuseMarkup(String text) {
    String start =
        text.substring(0, Math.min(text.length(), 200))
            .replaceAll("\\s", "")
            .toLowerCase(Locale.ROOT);
    if (start.startsWith("<!doctype") || start.startsWith("<html") || start.startsWith("<?xml")) {
      throw new BadInputException(
          "it is a web page or XML, not a table. Download or export it again as CSV.");
    } else if (start.startsWith("{\"") || start.startsWith("[{") || start.startsWith("[[")) {
      throw new BadInputException("it is JSON, not a table. Export it as CSV.");
    } else if (start.startsWith("versionhttps://git-lfs")) {
      throw new BadInputException("it is a Git LFS pointer. Fetch the file itself.");
    }
  }
}
