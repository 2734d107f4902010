package mom.job.internal.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import mom.job.internal.input.DataFile;
import mom.job.internal.storage.Storage;

/**
 * The part of a file that one task reads.
 *
 * @param order the file's position among all input files
 * @param bytes the length of each of the file's parts
 */
record FileSplit(DataFile file, int order, int part, long bytes) implements Serializable {
  private static final long WHOLE = Long.MAX_VALUE;

  static List<FileSplit> of(DataFile file, int order, long bytes) {
    long parts = (file.entry().size() + bytes - 1) / bytes;
    return parts <= 1 || file.entry().name().endsWith(".gz")
        ? List.of(new FileSplit(file, order, 0, WHOLE))
        : IntStream.range(0, (int) parts)
            .mapToObj(part -> new FileSplit(file, order, part, bytes))
            .toList();
  }

  FileSplit whole() {
    return new FileSplit(file, order, 0, WHOLE);
  }

  boolean isLast() {
    return isWhole() || (part + 1) * bytes >= file.entry().size();
  }

  boolean isWhole() {
    return bytes == WHOLE;
  }

  DecodingReader open(Storage storage, TextEncoding encoding) throws IOException {
    InputStream in =
        isWhole()
            ? GzipStream.ifCompressed(file.open(storage, 0))
            : new LineRange(storage, file, part * bytes, (part + 1) * bytes);
    in.readNBytes(part == 0 ? encoding.mark() : 0);
    return new DecodingReader(in, encoding);
  }

  RowCursor rows(Reader text, TableLayout layout) {
    return new RowCursor(text, layout.dialect(), part == 0 ? layout.firstLine() - 1 : 0, false);
  }
}
