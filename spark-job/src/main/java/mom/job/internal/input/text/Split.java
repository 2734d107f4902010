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
 * @param order the file's rank among all
 * @param bytes the length of each of the file's parts
 */
record Split(DataFile file, int order, int part, long bytes) implements Serializable {
  private static final long WHOLE = Long.MAX_VALUE;

  static List<Split> of(DataFile file, int order, long bytes) {
    long parts = (file.entry().size() + bytes - 1) / bytes;
    return parts <= 1 || file.entry().name().endsWith(".gz")
        ? List.of(new Split(file, order, 0, WHOLE))
        : IntStream.range(0, (int) parts)
            .mapToObj(part -> new Split(file, order, part, bytes))
            .toList();
  }

  Split whole() {
    return new Split(file, order, 0, WHOLE);
  }

  boolean isWhole() {
    return bytes == WHOLE;
  }

  Decoding open(Storage storage, TextCode code) throws IOException {
    String path = file.entry().path();
    InputStream in =
        isWhole()
            ? GzipStream.ifPacked(storage.open(path, 0))
            : new LineRange(storage, path, part * bytes, (part + 1) * bytes);
    in.readNBytes(part == 0 ? code.mark() : 0);
    return new Decoding(in, code);
  }

  Records rows(Reader text, Layout layout) {
    return new Records(text, layout.dialect(), part == 0 ? layout.firstLine() - 1 : 0, false);
  }
}
