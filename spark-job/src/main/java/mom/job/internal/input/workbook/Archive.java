package mom.job.internal.input.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputLimits;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;

/** A workbook's zip archive, for what the library does not tell: its size and its merged cells. */
final class Archive implements Closeable {
  /** Sheets pack by about ten to one. Small files may do much better. */
  private static final int GREATEST_PACKING = 200;

  private static final int ALWAYS_UNPACKED_BYTES = 32 << 20;

  private final ZipFile zip;
  private final long limit;

  /** Counts the bytes as they unpack, because the sizes that an archive states may be false. */
  Archive(byte[] bytes) throws IOException {
    limit =
        Math.min(
            InputLimits.WORKBOOK_BYTES,
            Math.max(ALWAYS_UNPACKED_BYTES, (long) GREATEST_PACKING * bytes.length));
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    long unpacked = 0;
    byte[] buffer = new byte[1 << 16];
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int count = 0; count >= 0; count = in.read(buffer)) {
          unpacked += count;
          requireWithinLimit(Math.max(unpacked, entry.getSize()));
        }
      }
    }
  }

  void requireWithinLimit(long bytes) {
    if (bytes > limit) {
      throw new BadInputException(
          "it unpacks to more than %s MB, which is too much for a workbook of its size. Save the sheet as CSV."
              .formatted(limit >> 20));
    }
  }

  /** The ranges of a sheet that were merged down one column, as pandas merges a repeated id. */
  List<CellRangeAddress> mergedDown(Sheet sheet) throws IOException {
    List<String> parts = new ArrayList<>();
    read(
        "xl/_rels/workbook.xml.rels",
        "Relationship",
        tag -> {
          if (sheet.getId().equals(tag.getAttributeValue(null, "Id"))) {
            parts.add(tag.getAttributeValue(null, "Target"));
          }
        });
    List<CellRangeAddress> ranges = new ArrayList<>();
    for (String part : parts) {
      read(
          part.startsWith("/") ? part.substring(1) : "xl/" + part,
          "mergeCell",
          tag -> ranges.add(CellRangeAddress.valueOf(tag.getAttributeValue(null, "ref"))));
    }
    ranges.removeIf(range -> range.getFirstColumn() != range.getLastColumn());
    return ranges;
  }

  private void read(String part, String element, Consumer<XMLStreamReader> visitor)
      throws IOException {
    ZipArchiveEntry entry = zip.getEntry(part);
    if (entry == null) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = zip.getInputStream(entry)) {
      for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); xml.next()) {
        if (xml.isStartElement() && xml.getLocalName().equals(element)) {
          visitor.accept(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
