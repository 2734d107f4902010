package mom.job.internal.input.workbook;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import mom.job.internal.input.cell.NumberParser;
import org.dhatim.fastexcel.reader.Cell;

/** Writes a sheet's cells so that they read back as the same numbers, times and words. */
final class CellText {
  /** What a number format shows literally, and its colours, conditions and locales. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern TIME_LETTERS = Pattern.compile("(?i)[ymdhs]");
  private static final Pattern ZERO_PADDED = Pattern.compile("00+");
  private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]+");
  private static final long MILLIS_PER_DAY = 86_400_000;

  /** The day after the last of the year 9999. */
  private static final int DAYS_IN_CALENDAR = 2_958_466;

  private final boolean from1904;
  private final boolean decimalComma;
  private final Map<Integer, Boolean> showsTime = new HashMap<>();

  CellText(boolean from1904, boolean decimalComma) {
    this.from1904 = from1904;
    this.decimalComma = decimalComma;
  }

  /**
   * Whether a formula has no stored result. The library reports an empty text as no result, so a
   * formula that contains "" is taken to have given one.
   */
  static boolean lacksStoredValue(Cell cell) {
    return cell.getFormula() != null
        && cell.getValue() == null
        && (cell.getRawValue() == null || !cell.getFormula().contains("\"\""));
  }

  String of(Cell cell) {
    if (cell.getValue() instanceof BigDecimal stored) {
      double number = stored.doubleValue();
      String format = Objects.toString(cell.getDataFormatString(), "");
      Integer id = cell.getDataFormatId();
      boolean time =
          id != null && showsTime.computeIfAbsent(id, unused -> isTimeFormat(id, format));
      return time && Math.abs(number) < DAYS_IN_CALENDAR ? time(number) : number(number, format);
    }
    String value = Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
    String text = BREAKS.matcher(value).replaceAll(" ").strip();
    return text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** A built-in format has only its number, which ECMA-376 lists in part 1, 18.8.30. */
  private static boolean isTimeFormat(int id, String format) {
    return format.isEmpty()
        ? (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 45 && id <= 47)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81)
        : TIME_LETTERS.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }

  private String number(double number, String format) {
    String text = NumberParser.text(number);
    int point = text.indexOf('.');
    if (point < 0) {
      // Codes such as 000001 keep their zeros in the format.
      return number >= 0 && format.startsWith("00") && ZERO_PADDED.matcher(format).matches()
          ? "0".repeat(Math.max(0, format.length() - text.length())) + text
          : text;
    }
    // With a fourth decimal, 100.923 cannot be taken for grouped thousands.
    text = text.length() - point == 4 ? text + "0" : text;
    return decimalComma ? text.replace('.', ',') : text;
  }

  private String time(double days) {
    long millis = Math.round(days * MILLIS_PER_DAY);
    // The date system of 1900 counts 29 February 1900, which did not exist.
    LocalDate zero =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, days >= 1 && days < 60 ? 31 : 30);
    LocalDateTime time = zero.atStartOfDay().plus(millis, ChronoUnit.MILLIS);
    return (millis >= 0 && millis < MILLIS_PER_DAY
            ? time.toLocalTime()
            : millis % MILLIS_PER_DAY == 0 ? time.toLocalDate() : time)
        .toString();
  }
}
