package mom.job.internal.input.rows;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.InputOptions.ValueKind;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.DateParser;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.cell.TimeEvidence;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TypedValue;
import mom.job.internal.input.cell.ValueEvidence;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.ColumnRoles.Shape;
import mom.job.internal.input.columns.NameHint;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.columns.TimeColumns;
import org.jspecify.annotations.Nullable;

/** Infers the formats of a table's columns from all of its rows. */
public final class SchemaInference implements Serializable {
  private static final long serialVersionUID = 1;

  private final ColumnRoles roles;
  private final TimeEvidence times = new TimeEvidence();
  private final ValueEvidence[] values;

  private long rows;
  private long rowsWithoutId;

  // Only the task that adds rows needs these.
  private final transient DateParser dates = new DateParser();
  private final transient NumberParser numbers = new NumberParser();
  private final transient Cell buffer = new Cell();
  private final transient MissingWords missing;
  private final transient IdSample ids;
  private final transient Cell[] fixedIds;

  /** Starts on a split, whose rows are counted in {@code ids}. */
  public SchemaInference(ColumnRoles roles, InputOptions options, String defaultId, IdSample ids) {
    this.roles = roles;
    this.ids = ids;
    this.fixedIds =
        (roles.shape() == Shape.WIDE ? roles.names() : List.of(defaultId))
            .stream().map(Cell::of).toArray(Cell[]::new);
    this.missing = new MissingWords(options.missingValues);
    this.values = new ValueEvidence[roles.valuesPerObservation()];
    Arrays.setAll(values, i -> new ValueEvidence());
    if (roles.shape() == Shape.SEQUENCES) {
      roles.names().forEach(name -> times.add(Cell.of(name), dates));
    }
  }

  /** Counts rows that belong to no series, such as titles among the data. */
  public void addRowsWithoutId(long count) {
    rowsWithoutId += count;
    rows += roles.id() >= 0 ? count : 0;
  }

  public SchemaInference addAll(Rows split) throws IOException {
    for (RowCells row = split.next(); row != null; row = split.next()) {
      add(row);
    }
    return this;
  }

  public void add(RowCells row) {
    rows++;
    addTime(row, roles.time());
    for (TimeColumns calendar : roles.calendars()) {
      addTime(row, calendar);
    }
    int[] columns = roles.values();
    for (int i = 0; i < columns.length; i++) {
      ValueEvidence evidence = values[roles.shape() == Shape.LONG ? i : 0];
      TypedValue typed = row.typed(columns[i]);
      if (typed.isNumber()) {
        evidence.addTyped(typed.number());
      } else {
        evidence.add(row.cell(columns[i]), numbers, missing);
      }
    }
    if (roles.id() >= 0) {
      Cell id = row.cell(roles.id());
      rowsWithoutId += id.isEmpty() ? 1 : 0;
      ids.add(id, columns.length / values.length);
    } else if (roles.shape() == Shape.SEQUENCES) {
      ids.add(ChunkCollector.idOfRow(fixedIds[0], rows), columns.length);
    } else {
      for (Cell id : fixedIds) {
        ids.add(id, 1);
      }
    }
  }

  private void addTime(RowCells row, TimeColumns time) {
    if (time.exist() && !time.typed(row).isTime()) {
      times.add(time.text(row, buffer), dates);
    }
  }

  /** Returns the evidence of several splits together. Their own stays as it is. */
  public static SchemaInference sum(List<SchemaInference> splits, InputOptions options) {
    if (splits.size() == 1) {
      return splits.get(0);
    }
    SchemaInference sum = new SchemaInference(splits.get(0).roles, options, "", new IdSample());
    splits.forEach(sum::merge);
    return sum;
  }

  private void merge(SchemaInference later) {
    rows += later.rows;
    rowsWithoutId += later.rowsWithoutId;
    times.merge(later.times);
    for (int i = 0; i < values.length; i++) {
      values[i].merge(later.values[i]);
    }
  }

  /** Whether some row has a value. */
  public boolean hasValues() {
    return Arrays.stream(values, 0, values.length - roles.covariates())
        .anyMatch(ValueEvidence::hasValues);
  }

  /**
   * Decides the formats, and tells {@code notes} what was guessed.
   *
   * @param siblings the evidence of all files with the same columns, used only where this table's
   *     is not enough
   * @param suggested the decimal mark that the rest of the table implies
   * @throws BadInputException if two readings remain
   */
  public ColumnFormats decide(
      SchemaInference siblings,
      @Nullable Decimal suggested,
      InputOptions options,
      Consumer<String> notes) {
    TimeFormat given = TimeFormat.of(options.dateFormat);
    TimeFormat time = times.decide(given, siblings.times, roles.time().namedAsDate());
    List<String> guesses =
        new ArrayList<>(List.of(roles.description(), time.equals(given) ? "" : time.description()));
    List<String> hints = new ArrayList<>();
    List<Boolean> categories = new ArrayList<>();
    List<Decimal> decimals = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      String name = roles.shape() == Shape.LONG ? Cell.shown(roles.names().get(i)) : "the table";
      ValueKind kind = roles.isCovariate(i) ? ValueKind.NUMBER : options.valueKind(i);
      boolean words =
          kind == ValueKind.UNSET ? isCategories(i, siblings) : kind == ValueKind.CATEGORY;
      ValueEvidence all = siblings.values[i];
      // If categories were asked for, a few rows of a large alphabet may well all differ.
      if (words && all.isMostlyUnique() && (kind == ValueKind.UNSET || all.hasLongWords())) {
        throw new BadInputException(
            "nearly every category in %s occurs only once, so there is nothing to learn. Name another column with --value, or, if a cell holds a whole sequence such as DNA, write one symbol a line."
                .formatted(name));
      }
      Decimal fixed = words ? Decimal.POINT : options.decimal;
      Decimal decimal = fixed != null ? fixed : values[i].decide(all, suggested, name);
      categories.add(words);
      decimals.add(decimal);
      if (words && kind == ValueKind.UNSET) {
        guesses.add("categories");
      } else if (fixed == null && decimal == Decimal.COMMA) {
        guesses.add("decimal comma");
      }
      String missingWord = values[i].missingWord();
      if (words && missingWord != null) {
        hints.add(
            "%s counts as a category; give --missing-values %s if it means a missing value"
                .formatted(Cell.shown(missingWord), missingWord));
      } else if (!words && kind == ValueKind.UNSET && values[i].looksLikeCodes()) {
        hints.add(
            name + " holds a few small whole numbers; give --encode category if they are codes");
      }
    }
    if (roles.covariates() > 0 && new MissingWords(options.missingValues).isMissingValue(0)) {
      hints.add("--missing-values 0 does not apply to covariates; leave a missing one empty");
    }
    guesses.removeIf(String::isEmpty);
    if (!guesses.isEmpty()) {
      notes.accept("guessed " + String.join(", ", guesses));
    }
    hints.forEach(notes);
    boolean mostRowsHaveIds = roles.id() >= 0 && 2 * rowsWithoutId <= rows;
    if (mostRowsHaveIds && rowsWithoutId > 0 && options.badRows == InputOptions.BadRows.SKIP) {
      notes.accept("rows left out because they belong to no series: " + rowsWithoutId);
    }
    return new ColumnFormats(
        roles, time, List.copyOf(categories), List.copyOf(decimals), mostRowsHaveIds);
  }

  private boolean isCategories(int position, SchemaInference siblings) {
    ValueEvidence evidence =
        values[position].isConclusive() ? values[position] : siblings.values[position];
    NameHint hint =
        roles.shape() == Shape.LONG ? NameHint.of(roles.names().get(position)) : NameHint.UNKNOWN;
    // A word in a column of prices is an error, but "value" and "level" may name categories.
    boolean price =
        hint.promisesNumbers()
            && (hint != NameHint.PRICE
                || NameHint.key(roles.names().get(position)).equals("price"));
    return evidence.isCategories() && !(price && siblings.values[position].hasNumbers());
  }
}
