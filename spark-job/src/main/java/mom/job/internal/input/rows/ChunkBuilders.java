package mom.job.internal.input.rows;

import java.util.ArrayList;
import java.util.List;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.TextDictionary;

/** Holds one {@link ChunkBuilder} for each series that a task meets. */
final class ChunkBuilders {
  private final RowSource source;
  private final long position;
  private final TextDictionary ids = new TextDictionary();
  private final TextDictionary categories = new TextDictionary();
  private final List<ChunkBuilder> builders = new ArrayList<>();
  private final List<RowChunk> done = new ArrayList<>();

  /** Starts on the part of a source that has this index. */
  ChunkBuilders(RowSource source, int part) {
    this.source = source;
    this.position = (long) part << 32;
  }

  ChunkBuilder of(Cell id) {
    int number = ids.numberOf(id);
    if (number == builders.size()) {
      builders.add(new ChunkBuilder(ids.text(number), source, position, categories, done));
    }
    return builders.get(number);
  }

  /** Returns the code of a category within this task. */
  int category(Cell text) {
    return categories.numberOf(text);
  }

  List<RowChunk> finish() {
    builders.forEach(ChunkBuilder::flush);
    builders.clear();
    return done;
  }
}
