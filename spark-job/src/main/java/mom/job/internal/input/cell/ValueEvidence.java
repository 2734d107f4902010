package mom.job.internal.input.cell;

import java.io.Serializable;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputOptions.Decimal;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a column's cells show about its kind and decimal mark. The result does not depend
 * on how the column was split.
 */
public final class ValueEvidence implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MANY_VALUES = 40;
  private static final int LARGEST_CODE = 30;
  private static final int FEWEST_UNIQUE_WORDS = 10;
  private static final int LONG_WORD = 50;

  private final DistinctCounter distinctWords = new DistinctCounter();
  private long numbers;
  private long words;
  private long wordChars;
  private long pointOnly;
  private long commaOnly;
  private boolean fractions;
  private boolean codeLike;
  private boolean ungrouped;
  private boolean tooLargeForCodes;

  /** One bit for each hash of a whole number: a rough count of the different ones. */
  private long wholeNumbers;

  private @Nullable String ambiguousCell;
  private @Nullable String missingWord;

  /** Adds a cell, and returns whether it is a number. */
  public boolean add(Cell cell, NumberParser parser, MissingWords missing) {
    if (missing.isMissingCategory(cell)) {
      return false;
    }
    boolean point = parser.matches(cell, '.');
    if (point && !parser.hasPointOrComma) {
      codeLike |= parser.zeroPadded;
      ungrouped |= parser.ungrouped;
      addWhole(parser.value());
      return true;
    }
    boolean comma = parser.matches(cell, ',');
    if (point || comma) {
      numbers++;
      fractions = true;
      pointOnly += comma ? 0 : 1;
      commaOnly += point ? 0 : 1;
      if (point && comma && ambiguousCell == null) {
        ambiguousCell = cell.toString();
      }
    } else if (!missing.isMissingNumber(cell)) {
      words++;
      wordChars += cell.length;
      distinctWords.add(cell);
    } else if (missingWord == null) {
      missingWord = cell.toString();
    }
    return point || comma;
  }

  /** Adds a number from a typed column. NaN is a missing value. */
  public void addTyped(double number) {
    if (number == Math.rint(number)) {
      addWhole(number);
    } else if (!Double.isNaN(number)) {
      numbers++;
      fractions = true;
    }
  }

  private void addWhole(double value) {
    numbers++;
    tooLargeForCodes |= Math.abs(value) > LARGEST_CODE;
    wholeNumbers |= 1L << ((((long) value) * 0x9E3779B97F4A7C15L) >>> 58);
  }

  /** Adds the evidence of cells that come after these. */
  public void merge(ValueEvidence later) {
    numbers += later.numbers;
    words += later.words;
    wordChars += later.wordChars;
    distinctWords.merge(later.distinctWords);
    pointOnly += later.pointOnly;
    commaOnly += later.commaOnly;
    fractions |= later.fractions;
    codeLike |= later.codeLike;
    ungrouped |= later.ungrouped;
    tooLargeForCodes |= later.tooLargeForCodes;
    wholeNumbers |= later.wholeNumbers;
    ambiguousCell = ambiguousCell == null ? later.ambiguousCell : ambiguousCell;
    missingWord = missingWord == null ? later.missingWord : missingWord;
  }

  /** Whether these are categories, rather than numbers with perhaps a stray word among them. */
  public boolean isCategories() {
    if (isMeasurements()) {
      return words > 4 * numbers;
    }
    return codeLike || words > numbers || (words >= 2 && words * 20 >= numbers);
  }

  /** Whether hardly any word occurs twice, as in a column of keys or of free text. */
  public boolean isMostlyUnique() {
    return words >= FEWEST_UNIQUE_WORDS
        && distinctWords.estimate() > 0.85 * (double) (words + numbers);
  }

  /** Whether the words are as long as lines of text. */
  public boolean hasLongWords() {
    return wordChars >= LONG_WORD * words;
  }

  /** Whether these cells decide between numbers and categories without the help of other files. */
  public boolean isConclusive() {
    return isCategories() ? words + numbers >= 20 : isMeasurements();
  }

  private boolean isMeasurements() {
    return fractions || Long.bitCount(wholeNumbers) > MANY_VALUES;
  }

  /** Whether these are a few small whole numbers that repeat. */
  public boolean looksLikeCodes() {
    return !fractions && !tooLargeForCodes && numbers > 2L * Long.bitCount(wholeNumbers);
  }

  /** Returns the decimal mark that most cells need, or null if they leave it open. */
  public @Nullable Decimal decimal() {
    if (pointOnly + commaOnly > 0) {
      return commaOnly > pointOnly ? Decimal.COMMA : Decimal.POINT;
    }
    if (ambiguousCell != null && ungrouped) {
      // A column that writes 1234 does not group its thousands.
      return ambiguousCell.contains(",") ? Decimal.COMMA : Decimal.POINT;
    }
    return null;
  }

  /** Returns the decimal mark that some cells need and none contradicts, or null. */
  public @Nullable Decimal provenDecimal() {
    return (pointOnly > 0) == (commaOnly > 0) ? null : decimal();
  }

  /**
   * The column's mark: by its own cells, else by the rest of its table, else by files like it.
   *
   * @throws BadInputException if a cell such as {@code 100.923} keeps two readings
   */
  public Decimal decide(ValueEvidence siblings, @Nullable Decimal suggested, String name) {
    Decimal own = decimal();
    Decimal found = own != null ? own : suggested != null ? suggested : siblings.provenDecimal();
    if (found == null && ambiguousCell != null) {
      throw new BadInputException(
          "numbers such as %s in %s can have a decimal mark or grouped thousands. Give --decimal point or --decimal comma."
              .formatted(Cell.shown(ambiguousCell), name));
    }
    return found == null ? Decimal.POINT : found;
  }

  public boolean hasValues() {
    return numbers + words > 0 || missingWord != null;
  }

  public boolean hasNumbers() {
    return numbers > 0;
  }

  public boolean isMostlyNumbers() {
    return numbers >= words;
  }

  /** The first cell, such as {@code NA}, that is missing among numbers but not categories. */
  public @Nullable String missingWord() {
    return missingWord;
  }
}
