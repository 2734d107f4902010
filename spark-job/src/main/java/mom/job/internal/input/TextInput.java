package mom.job.internal.input;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.text.CsvDialect;
import mom.job.internal.input.text.DelimitedFiles;
import mom.job.internal.input.text.TextEncoding;

/** Reads delimited text into series, by the same code on threads and in Spark's tasks. */
public final class TextInput {
  private TextInput() {}

  /**
   * Reads the listed files. One unreadable file of several, or one faulty series, gives a failed
   * series.
   *
   * @param notes takes a few lines on what was guessed
   * @throws BadInputException if the options are wrong or no series can be read
   */
  public static Input read(
      Engine engine,
      InputListing listing,
      InputOptions options,
      InputStream standardInput,
      Consumer<String> notes) {
    if (options.delimiter() != null) {
      CsvDialect.delimiterOf(options.delimiter());
    }
    if (options.charset() != null) {
      TextEncoding.named(options.charset());
    }
    try {
      List<DataFile> files = new ArrayList<>();
      for (DataFile file : listing.files()) {
        files.add(
            listing.pipes().contains(file.entry().path())
                ? drain(file, engine, standardInput)
                : file);
      }
      return DelimitedFiles.read(
          engine, files, options, SplitSizes.splitBytes(files, engine.cores()), listing.notes());
    } finally {
      listing.notes().tell(notes);
    }
  }

  private static DataFile drain(DataFile pipe, Engine engine, InputStream standardInput) {
    String path = pipe.entry().path();
    // FileInputStream seeks when it reads many bytes at once, and a pipe cannot seek.
    try (InputStream in =
        path.equals(InputFiles.STANDARD_INPUT)
            ? standardInput
            : new BufferedInputStream(new FileInputStream(path))) {
      return pipe.withContent(engine, in);
    } catch (IOException e) {
      throw new BadInputException("--input " + path + ": " + ReadErrors.describe(e), e);
    }
  }
}
