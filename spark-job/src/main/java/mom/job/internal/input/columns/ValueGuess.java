package mom.job.internal.input.columns;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputOptions.ValueKind;
import mom.job.internal.input.columns.ColumnSample.Content;

/** Guesses which column holds the values. */
final class ValueGuess {
  private ValueGuess() {}

  /** The columns that could hold values at all. */
  static List<ColumnSample> possible(List<ColumnSample> free) {
    List<ColumnSample> possible =
        free.stream()
            .filter(c -> !c.content().isDateOrClock())
            .filter(c -> !c.name().isEmpty() || c.content() != Content.EMPTY)
            .toList();
    return possible.size() > 1
        ? possible.stream().filter(c -> !c.isRowNumber()).toList()
        : possible;
  }

  /** The likeliest columns; several if they are equally so. */
  static List<ColumnSample> best(List<ColumnSample> free, ValueKind kind) {
    List<ColumnSample> left = possible(free);
    if (kind == ValueKind.CATEGORY
        && left.stream().anyMatch(c -> rank(c).isValue() && !c.hint().promisesNumbers())) {
      left = prefer(left, c -> !c.hint().promisesNumbers() || c.content() == Content.WORD);
    }
    NameHint best =
        prefer(left, c -> c.content() != Content.EMPTY || c.cells().size() < 2).stream()
            .map(ValueGuess::rank)
            .filter(NameHint::isValue)
            .min(Comparator.naturalOrder())
            .orElse(NameHint.UNKNOWN);
    List<ColumnSample> named = left.stream().filter(c -> rank(c) == best).toList();
    List<ColumnSample> measured =
        left.stream()
            .filter(c -> c.content() == Content.NUMBER && c.hint() == NameHint.UNKNOWN)
            .toList();
    if (best.promisesNumbers()) {
      return isAmongTickers(named.get(0), measured, left.size()) ? left : named;
    } else if (best.isValue() && measured.isEmpty() && kind != ValueKind.NUMBER) {
      return named;
    }
    left = prefer(left, c -> c.content() != Content.EMPTY);
    if (kind == ValueKind.NUMBER) {
      left = prefer(left, c -> c.content() == Content.NUMBER);
    }
    left = prefer(left, c -> c.hint() != NameHint.AUXILIARY && !c.hint().isTime());
    return prefer(
        left,
        c ->
            c.content() != Content.WORD
                || c.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count() > 1);
  }

  /** Whether a name such as PX, NAV or VAL is one of many tickers here, and not a price. */
  private static boolean isAmongTickers(
      ColumnSample named, List<ColumnSample> unknown, int columns) {
    long tickers = unknown.stream().filter(c -> c.name().matches("[A-Z.]{1,5}")).count();
    return named.name().matches("[A-Z]{1,4}") && tickers >= 2 && tickers * 2 >= columns;
  }

  private static NameHint rank(ColumnSample column) {
    if (column.hint().isReturn() && column.content() == Content.WORD) {
      return NameHint.UNKNOWN;
    }
    return column.hint() == NameHint.SYMBOL ? NameHint.CATEGORY : column.hint();
  }

  static ColumnSample only(List<ColumnSample> best) {
    if (best.isEmpty()) {
      throw new BadInputException(
          "no column of values was found. Name one with --value, or check --delimiter.");
    } else if (best.size() > 1) {
      ColumnLookup.requireDistinct(best, ColumnSample::label);
      throw new BadInputException(
          "the values could be in %s. Name one with --value, or give --wide if each column is a series, or --sequence-rows if each row is."
              .formatted(ColumnLookup.list(best)));
    }
    return best.get(0);
  }

  private static List<ColumnSample> prefer(
      List<ColumnSample> columns, Predicate<ColumnSample> test) {
    List<ColumnSample> passed = columns.stream().filter(test).toList();
    return passed.isEmpty() ? columns : passed;
  }
}
