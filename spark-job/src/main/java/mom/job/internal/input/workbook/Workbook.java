package mom.job.internal.input.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import mom.job.internal.BadInputException;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.storage.Storage;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Opens an {@code .xlsx} file and chooses its sheet. */
public final class Workbook {
  private Workbook() {}

  /**
   * Returns the sheet that {@code --sheet} names, or else the first that holds a table. Returns
   * null for a file that is not a workbook, even if it is named like one.
   *
   * @throws BadInputException whose message can follow the file's name
   */
  public static @Nullable SheetText read(Storage storage, DataFile file, InputOptions options)
      throws IOException {
    if (!file.isWorkbook()) {
      return null;
    } else if (file.entry().size() > InputLimits.WORKBOOK_BYTES) {
      throw new BadInputException("it is a workbook of more than 1 GB. Save the sheet as CSV.");
    }
    byte[] bytes;
    try (InputStream in = file.open(storage, 0)) {
      bytes = in.readAllBytes();
    }
    if (bytes.length < 2 || bytes[0] != 'P' || bytes[1] != 'K') {
      return null;
    }
    try (Archive archive = new Archive(bytes);
        ReadableWorkbook book =
            new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      return choose(book, archive, options);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The bytes are in memory by now, so no fault of the store can end here.
      throw new BadInputException(
          "it is damaged, or not a workbook that can be read (%s). Save it again as .xlsx or as CSV."
              .formatted(Cell.shown(String.valueOf(e.getMessage()))),
          e);
    }
  }

  private static SheetText choose(ReadableWorkbook book, Archive archive, InputOptions options)
      throws IOException {
    List<Sheet> sheets = book.getSheets().toList();
    if (options.sheet != null) {
      return new SheetText(book, archive, named(sheets, options.sheet), options);
    }
    SheetText longest = null;
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        SheetText text = new SheetText(book, archive, sheet, options);
        if (text.holdsTable()) {
          return text;
        }
        longest = longest == null || text.shortRows > longest.shortRows ? text : longest;
      }
    }
    if (longest == null) {
      throw new BadInputException("it has no visible sheet. Name one with --sheet.");
    }
    return longest;
  }

  private static Sheet named(List<Sheet> sheets, String name) {
    for (Sheet sheet : sheets) {
      if (sheet.getName().strip().equalsIgnoreCase(name.strip())) {
        return sheet;
      }
    }
    for (Sheet sheet : sheets) {
      if (String.valueOf(sheet.getIndex() + 1).equals(name)) {
        return sheet;
      }
    }
    String all =
        sheets.stream().map(sheet -> Cell.shown(sheet.getName())).collect(Collectors.joining(", "));
    throw new BadInputException(
        "--sheet " + Cell.shown(name) + " names no sheet. The sheets are " + all + ".");
  }
}
