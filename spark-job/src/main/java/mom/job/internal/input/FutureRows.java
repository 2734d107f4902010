package mom.job.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TimeReader;
import mom.job.internal.input.cell.ValueEvidence;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.NameHint;
import mom.job.internal.input.rows.RowParser;
import mom.job.internal.input.text.SmallTable;
import mom.job.internal.input.text.TextRow;
import org.jspecify.annotations.Nullable;

/** Reads the table of a {@link FutureFile}. */
final class FutureRows {
  private final SmallTable table;
  private final InputOptions options;
  private final NumberParser numbers = new NumberParser();
  private final MissingWords missing;

  /** The columns that have no other role. */
  private final List<ColumnSample> covariates;

  private final @Nullable ColumnSample id;
  private final ColumnSample when;
  private final boolean byTime;

  FutureRows(SmallTable table, InputOptions options) {
    this.table = table;
    this.options = options;
    missing = new MissingWords(options.missingValues);
    covariates = new ArrayList<>(table.columns());
    id = take(options.id, NameHint::isId);
    ColumnSample step = take("step", hint -> false);
    byTime = step == null;
    ColumnSample found = byTime ? take(options.time, NameHint::isTime) : step;
    if (found == null || covariates.isEmpty() || table.rows().isEmpty()) {
      throw new BadInputException(
          "it needs a header with step or time, the name of each covariate and perhaps id, and then a row for each step.");
    }
    when = found;
    Checks.require(
        covariates.stream().map(ColumnSample::name).distinct().count() == covariates.size(),
        "two of its columns have the same name. Remove one.");
  }

  /**
   * Takes out the column of this name, or else the one whose name best suggests the role and is not
   * that of a covariate.
   */
  private @Nullable ColumnSample take(@Nullable String name, Predicate<NameHint> role) {
    ColumnSample named =
        ColumnSample.first(covariates, column -> column.name().strip().equalsIgnoreCase(name));
    ColumnSample found =
        named != null
            ? named
            : ColumnSample.bestNamed(covariates, c -> role.test(c.hint()) && !isCovariate(c));
    covariates.remove(found);
    return found;
  }

  private boolean isCovariate(ColumnSample column) {
    return options.covariates.stream()
        .map(NameHint::key)
        .anyMatch(NameHint.key(column.name())::equals);
  }

  FutureFile parse() {
    TimeReader times =
        new TimeReader(
            byTime
                ? table.timeFormat(
                    TimeFormat.of(options.dateFormat), when.hint().isDate(), when.index())
                : TimeFormat.OPEN);
    char decimal = decimal().mark();
    Map<String, List<FutureFile.Row>> rows = new HashMap<>();
    Map<List<?>, Integer> lines = new HashMap<>();
    for (TextRow text : table.rows()) {
      if (table.isTooWide(text)) {
        throw text.refusal("has more cells than the header. Check its delimiter and decimal mark.");
      }
      double[] values =
          covariates.stream().mapToDouble(column -> number(text, column, decimal)).toArray();
      FutureFile.Row row = byTime ? atTime(text, times, values) : atStep(text, values);
      String key = IdKeys.of(id == null ? "" : text.cell(id.index()));
      Integer earlier = lines.put(List.of(key, row.when()), row.line());
      if (earlier != null) {
        throw text.refusal("is for the same step as line " + earlier + ". Remove one.");
      }
      rows.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    return new FutureFile(byTime, covariates.stream().map(ColumnSample::name).toList(), rows);
  }

  private Decimal decimal() {
    if (options.decimal != null) {
      return options.decimal;
    }
    ValueEvidence evidence = new ValueEvidence();
    boolean hasComma = false;
    for (TextRow row : table.rows()) {
      for (ColumnSample column : covariates) {
        String cell = row.cell(column.index());
        evidence.add(Cell.of(cell), numbers, missing);
        hasComma |= cell.contains(",");
      }
    }
    return evidence.decide(evidence, hasComma ? null : Decimal.POINT, "it");
  }

  private FutureFile.Row atTime(TextRow text, TimeReader times, double[] values) {
    text.readTime(when.index(), times);
    return new FutureFile.Row(
        text.number(), times.time(), times.offsetMicros(), times.isStep(), values);
  }

  private FutureFile.Row atStep(TextRow text, double[] values) {
    Cell cell = Cell.of(text.cell(when.index()));
    double step = numbers.parse(cell, '.');
    if (step != Math.rint(step) || step < 1) {
      throw text.refusal(
          "has the step %s. Count the steps after the last row as 1, 2 and so on."
              .formatted(cell.shown()));
    }
    return new FutureFile.Row(text.number(), (long) step, 0, true, values);
  }

  private double number(TextRow text, ColumnSample column, char decimal) {
    Cell cell = Cell.of(text.cell(column.index()));
    double number = numbers.parse(cell, decimal);
    if (!Double.isNaN(number)) {
      return missing.isMissingCovariate(number) ? Double.NaN : number;
    } else if (missing.isMissingNumber(cell)) {
      return Double.NaN;
    }
    double truth = RowParser.truthValue(cell);
    if (Double.isNaN(truth)) {
      throw text.refusal(
          "has %s for %s, which is not a finite number. Correct it, or leave it empty if it is unknown."
              .formatted(cell.shown(), Cell.shown(column.name())));
    }
    return truth;
  }
}
