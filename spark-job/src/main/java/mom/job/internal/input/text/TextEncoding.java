package mom.job.internal.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import mom.job.internal.BadInputException;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.columns.NameHint;
import org.jspecify.annotations.Nullable;

/**
 * The character encoding of a file.
 *
 * @param mark the length of the byte-order mark
 * @param guessed whether nothing in the file or the options named the charset
 */
public record TextEncoding(String charset, int mark, boolean guessed) implements Serializable {
  private static final List<String> CODE_PAGES =
      List.of("GB18030", "windows-31j", "x-windows-949", "Big5", "windows-1251", "windows-1250");
  private static final int SEARCHED_BYTES = 2_000;

  /** Goes by a file's first bytes. A byte-order mark overrides {@code --charset}. */
  static TextEncoding detect(byte[] prefix, @Nullable String option) {
    String start = new String(prefix, 0, Math.min(prefix.length, 8), ISO_8859_1);
    refuseKnownBinary(start);
    for (String charset : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      String mark = new String("\uFEFF".getBytes(Charset.forName(charset)), ISO_8859_1);
      if (start.startsWith(mark)) {
        return new TextEncoding(charset, mark.length(), false);
      }
    }
    String wide = unmarkedUtf16(prefix);
    if (wide != null) {
      return new TextEncoding(wide, 0, false);
    } else if (option != null) {
      return new TextEncoding(named(option).name(), 0, false);
    }
    return new TextEncoding(isUtf8(prefix) ? "UTF-8" : codePageByHeader(prefix), 0, true);
  }

  public static Charset named(String option) {
    try {
      return Charset.forName(
          option.equalsIgnoreCase("ansi")
              ? "windows-1252"
              : option.replaceFirst("(?i)-sig$", "").replaceFirst("(?i)^latin-1$", "latin1"));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--charset %s is not known. Try UTF-8, UTF-16LE, windows-1252, GBK or Shift_JIS."
              .formatted(Cell.shown(option)),
          e);
    }
  }

  private static void refuseKnownBinary(String start) {
    if (start.startsWith("PK\3\4")) {
      throw new BadInputException(
          "it is a workbook or a zip archive. Save it as CSV, or unpack it.");
    } else if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw new BadInputException(
          "it is a workbook in the old .xls format, or one with a password. Save it as .xlsx without a password, or as CSV.");
    } else if (start.startsWith("PAR1\25")) {
      throw new BadInputException(
          "it is Parquet, which is read only on its own. Give Parquet and text in separate runs.");
    } else if (start.matches("(?s)(BZh[1-9]1AY|\u00FD7zXZ|\\(\u00B5/\u00FD).*")) {
      throw new BadInputException("it is compressed, but not by gzip. Unpack it.");
    }
  }

  private static @Nullable String unmarkedUtf16(byte[] prefix) {
    int length = Math.min(prefix.length, SEARCHED_BYTES);
    int[] zeros = new int[2];
    int controls = 0;
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += prefix[i] == 0 ? 1 : 0;
      controls += prefix[i] > 0 && prefix[i] < '\t' ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most * 8 > length && Math.min(zeros[0], zeros[1]) * 4 < most) {
      return zeros[0] == most ? "UTF-16BE" : "UTF-16LE";
    } else if (most > 0 && controls > 0) {
      throw new BadInputException("it is not text. Give delimited text, such as CSV, or Parquet.");
    }
    return null;
  }

  /** Whether the bytes are UTF-8, allowing for a last character that was cut. */
  private static boolean isUtf8(byte[] prefix) {
    return !UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(prefix), CharBuffer.allocate(prefix.length), false)
        .isError();
  }

  /** The code page in which the header has a known name that is not ASCII, or else UTF-8. */
  private static String codePageByHeader(byte[] prefix) {
    if (hasKnownName(prefix, "windows-1252")) {
      return "UTF-8";
    }
    return CODE_PAGES.stream()
        .filter(Charset::isSupported)
        .filter(page -> hasKnownName(prefix, page))
        .findFirst()
        .orElse("UTF-8");
  }

  private static boolean hasKnownName(byte[] prefix, String charset) {
    String text =
        new String(prefix, 0, Math.min(prefix.length, SEARCHED_BYTES), Charset.forName(charset));
    return Arrays.stream(text.split("[,;|\t\r\n\"]", -1))
        .map(name -> name.replaceFirst("[(\\[].*", ""))
        .filter(name -> name.chars().anyMatch(c -> c > 127 && Character.isLetter(c)))
        .map(NameHint::of)
        .anyMatch(NameHint::isExact);
  }

  /** Whether a line feed is one byte that no other character contains. */
  boolean hasOneByteLineFeeds() {
    return !charset.contains("UTF-16") && !charset.contains("UTF-32") && !charset.contains("2022");
  }
}
