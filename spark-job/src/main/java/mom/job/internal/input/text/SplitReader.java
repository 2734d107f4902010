package mom.job.internal.input.text;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.rows.ChunkCollector;
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.RowChunk;
import mom.job.internal.input.rows.RowParser;
import mom.job.internal.input.rows.RowSource;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.storage.Storage;

/**
 * The second pass over one split, which turns its rows into chunks.
 *
 * @param linesBefore how many of the file's lines lie before the split
 * @param lastLine the file's last line of data
 */
record SplitReader(
    FileSplit split, TableLayout layout, ColumnFormats formats, long linesBefore, long lastLine)
    implements Serializable {
  List<RowChunk> run(Storage storage, InputOptions options, TimeWindow window) throws IOException {
    RowClassifier classifier = new RowClassifier(layout, options);
    try (DecodingReader text = split.open(storage, layout.encoding())) {
      RowSource source = formats.source(layout.roles(), split.order(), split.file().entry().name());
      RowParser parser = new RowParser(layout.roles(), formats, options, text::garbles);
      ChunkCollector collector =
          new ChunkCollector(source, split.part(), split.file().id(), parser, window);
      RowCursor row = split.rows(text, layout);
      while (row.next() && linesBefore + row.line() <= lastLine) {
        RowClassifier.RowKind kind = classifier.classify(row);
        if (kind == RowClassifier.RowKind.DATA
            || (kind == RowClassifier.RowKind.NOTE && !parser.skipsRowsWithoutId())) {
          collector.add(row, (int) (linesBefore + row.line()), classifier.widthProblem(row));
        }
      }
      return collector.finish();
    } catch (MalformedTextException e) {
      throw new BadInputException(
          split.file().entry().path()
              + " changed while it was read. Run again when it is complete.",
          e);
    }
  }
}
