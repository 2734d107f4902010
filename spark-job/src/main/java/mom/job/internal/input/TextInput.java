package mom.job.internal.input;

import java.util.List;
import java.util.function.Consumer;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.text.CsvDialect;
import mom.job.internal.input.text.DelimitedFiles;
import mom.job.internal.input.text.TextEncoding;
import mom.job.internal.storage.Storage;

/** Reads delimited text into series, by the same code on threads and in Spark's tasks. */
public final class TextInput {
  private TextInput() {}

  /**
   * Reads the inputs. One unreadable file of several, or one faulty series, gives a failed series.
   *
   * @param notes takes a few lines on what was guessed
   * @throws BadInputException if the options are wrong or no series can be read
   */
  public static Input read(Engine engine, InputOptions options, Consumer<String> notes) {
    if (options.delimiter() != null) {
      CsvDialect.delimiterOf(options.delimiter());
    }
    if (options.charset() != null) {
      TextEncoding.named(options.charset());
    }
    FileNotes gathered = new FileNotes();
    try {
      List<DataFile> files =
          InputFiles.find(engine.storage(), options.inputs(), options.id(), gathered);
      return DelimitedFiles.read(
          engine, files, options, DelimitedFiles.splitBytes(files, engine.cores()), gathered);
    } finally {
      gathered.tell(notes);
    }
  }

  /** Whether the inputs are Parquet. Only the first file is looked at. */
  public static boolean isParquet(Storage storage, List<String> inputs) {
    return InputFiles.areParquet(storage, inputs);
  }
}
