package mom.job.internal.input.columns;

import static mom.job.internal.input.columns.ColumnSample.indexOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.columns.ColumnRoles.Shape;
import mom.job.internal.input.columns.ColumnSample.Content;
import org.jspecify.annotations.Nullable;

/** Gives columns the roles that the options name, and guesses the rest. */
public final class RoleGuess {
  private final List<ColumnSample> all;
  private final InputOptions options;
  private final List<ColumnSample> free;
  private final List<String> guesses = new ArrayList<>();
  private final List<ColumnSample> values = new ArrayList<>();
  private final List<ColumnSample> covariates;
  private @Nullable ColumnSample id;
  private final int pool;

  private RoleGuess(List<ColumnSample> all, InputOptions options, boolean idIsKnown) {
    this.all = all;
    this.options = options;
    for (String name : options.values) {
      List<ColumnSample> found = ColumnLookup.findAll(all, "--value", name);
      values.addAll(
          found.get(0).ticker().isEmpty()
              ? List.of(ColumnLookup.find(all, "--value", name))
              : found);
    }
    id = options.id == null || idIsKnown ? null : ColumnLookup.find(all, "--id", options.id);
    pool =
        options.poolBy == null ? -1 : ColumnLookup.find(all, "--pool-by", options.poolBy).index();
    Set<Integer> taken = new HashSet<>(Set.of(indexOf(id)));
    values.forEach(column -> taken.add(column.index()));
    covariates =
        options.covariates.stream()
            .map(name -> ColumnLookup.find(all, "--covariate", name))
            .toList();
    for (ColumnSample covariate : covariates) {
      if (!taken.add(covariate.index())) {
        throw new BadInputException(
            "--covariate %s is already the id, a value or a covariate. Name each column once."
                .formatted(covariate.shown()));
      }
    }
    free = new ArrayList<>(all);
    free.removeIf(c -> taken.contains(c.index()) || (c.index() == pool && !c.hint().isId()));
  }

  /**
   * Decides the roles.
   *
   * @param idIsKnown whether {@code --id} names something other than a column, such as a folder
   * @throws BadInputException if an option names no column, or two readings remain
   */
  public static ColumnRoles of(
      List<ColumnSample> columns, InputOptions options, boolean idIsKnown) {
    if (options.wide && (options.sequenceRows || options.id != null || options.poolBy != null)) {
      throw new BadInputException(
          "--wide takes the ids from the header: leave out --id, --pool-by and --sequence-rows.");
    }
    return new RoleGuess(columns, options, idIsKnown).roles();
  }

  /** Decides the other roles, once the id has been guessed from something other than the sample. */
  public static ColumnRoles withId(
      List<ColumnSample> columns, InputOptions options, ColumnSample id) {
    RoleGuess guess = new RoleGuess(columns, options, false);
    guess.takeId(id);
    return guess.roles();
  }

  private ColumnRoles roles() {
    if (options.sequenceRows) {
      return sequences();
    }
    TimeColumns time = TimeGuess.of(all, free, covariates, options);
    boolean untimed =
        !time.exist()
            || (options.time == null && SequenceColumns.isStep(all.get(time.date()[0]), free));
    if (untimed
        && !options.wide
        && values.isEmpty()
        && covariates.isEmpty()
        && SequenceColumns.suggest(free)) {
      guesses.add("one sequence a row");
      return sequences();
    }
    List<ColumnSample> timeColumns = time.all().mapToObj(all::get).toList();
    Calendars calendars = new Calendars(all, free, time, options.wide);
    Set<Integer> timeIndexes = calendars.columns();
    time.all().forEach(timeIndexes::add);
    free.removeIf(c -> timeIndexes.contains(c.index()));

    if (options.time == null || timeColumns.size() > 1) {
      String shown =
          timeColumns.stream().map(ColumnSample::shown).collect(Collectors.joining(" + "));
      guesses.add(time.exist() ? "time " + shown : "no time column (rows count from 1)");
    }
    if (options.wide) {
      return wide(calendars);
    }
    if (options.id == null && id == null) {
      guessId(timeColumns);
    }
    if (values.isEmpty()) {
      List<ColumnSample> best = ValueGuess.best(free, options.valueKind(0));
      values.addAll(isOnePerTicker(best) ? best : List.of(ValueGuess.only(best)));
      guesses.add("value " + values.get(0).shown());
    }
    if (isOnePerTicker(values) && id == null) {
      guesses.add("one series for each ticker of the header");
      return wide(calendars);
    }
    values.addAll(covariates);
    List<String> names = values.stream().map(ColumnSample::label).toList();
    if (options.time == null) {
      return roles(Shape.LONG, calendars, calendars::timeOf, names);
    }
    for (ColumnSample value : values) {
      TimeColumns own = calendars.timeOf(value);
      if (own.exist() && own.date()[0] != time.date()[0]) {
        guesses.add("that --time also holds for " + value.shown() + ", which has times of its own");
      }
    }
    return roles(Shape.LONG, calendars, column -> time, names);
  }

  private void guessId(List<ColumnSample> time) {
    List<String> times = new ArrayList<>();
    for (int row = 0; !time.isEmpty() && row < time.get(0).cells().size(); row++) {
      int at = row;
      times.add(
          time.size() == 1
              ? time.get(0).cells().get(row)
              : time.stream().map(c -> c.cells().get(at)).toList().toString());
    }
    takeId(IdGuess.of(free, times, time.isEmpty() ? -1 : time.get(0).index(), !values.isEmpty()));
  }

  private void takeId(@Nullable ColumnSample guessed) {
    if (guessed != null) {
      id = guessed;
      free.removeIf(column -> column.index() == guessed.index());
      guesses.add(0, "id " + guessed.shown());
    }
  }

  /** Whether the columns share one name and each has its own ticker, as in yfinance's downloads. */
  private static boolean isOnePerTicker(List<ColumnSample> columns) {
    return columns.size() > 1
        && columns.stream().map(ColumnSample::name).distinct().count() == 1
        && columns.stream().map(ColumnSample::ticker).filter(t -> !t.isEmpty()).distinct().count()
            == columns.size();
  }

  private static boolean isValueOfTicker(ColumnSample column) {
    return !column.ticker().isEmpty() && column.hint().isValue();
  }

  private ColumnRoles wide(Calendars calendars) {
    if (values.isEmpty()) {
      List<ColumnSample> best = ValueGuess.best(free, options.valueKind(0));
      values.addAll(
          !best.isEmpty() && isValueOfTicker(best.get(0)) ? best : ValueGuess.possible(free));
      if (values.stream().anyMatch(c -> c.content() == Content.NUMBER)) {
        // Beside numbers, words under a name such as "remarks" are not a series.
        values.removeIf(
            c ->
                c.content() == Content.WORD
                    && c.hint() == NameHint.AUXILIARY
                    && !c.name().matches("[A-Z]{1,5}"));
      }
    }
    if (values.isEmpty()) {
      throw new BadInputException("--wide found no column of values. Check --delimiter.");
    }
    boolean byTicker =
        isOnePerTicker(values) || (values.size() == 1 && isValueOfTicker(values.get(0)));
    Function<ColumnSample, String> idOf = byTicker ? ColumnSample::ticker : ColumnSample::label;
    ColumnLookup.requireDistinct(values, idOf);
    return roles(Shape.WIDE, calendars, calendars::timeOf, values.stream().map(idOf).toList());
  }

  private ColumnRoles sequences() {
    if (id == null) {
      takeId(SequenceColumns.id(free));
    }
    if (values.isEmpty()) {
      values.addAll(SequenceColumns.steps(free));
    }
    if (values.isEmpty()) {
      throw new BadInputException("--sequence-rows found no column of values. Check --delimiter.");
    }
    List<String> names = values.stream().map(ColumnSample::name).toList();
    ColumnSample header = ColumnSample.of(names);
    boolean dated =
        header.content() == Content.DATE || (header.wholeNumbers().length > 0 && header.isUnique());
    return roles(
        Shape.SEQUENCES,
        new Calendars(all, free, TimeColumns.NONE, false),
        column -> TimeColumns.NONE,
        dated ? names : IntStream.rangeClosed(1, names.size()).mapToObj(String::valueOf).toList());
  }

  private ColumnRoles roles(
      Shape shape,
      Calendars calendars,
      Function<ColumnSample, TimeColumns> timeOf,
      List<String> names) {
    if (shape != Shape.LONG && !covariates.isEmpty()) {
      throw new BadInputException(
          "--covariate needs one observation a row, as in id,date,value,covariate. It cannot be used with --wide, --sequence-rows or a header of tickers.");
    }
    List<TimeColumns> times = values.stream().map(timeOf).toList();
    boolean shared = times.stream().distinct().count() == 1;
    if (!shared || calendars.tableOf(values.get(0)) > 0) {
      guesses.replaceAll(
          guess -> guess.startsWith("time ") ? "times from the column beside each value" : guess);
    }
    List<Companions> companions = companions(shape, calendars);
    return new ColumnRoles(
        shape,
        indexOf(id),
        times.get(0),
        shared ? List.of() : times,
        values.stream().mapToInt(ColumnSample::index).toArray(),
        companions,
        covariates.size(),
        names,
        pool,
        shape == Shape.SEQUENCES && options.values.isEmpty() && values.get(0).name().isEmpty(),
        String.join(", ", guesses));
  }

  private List<Companions> companions(Shape shape, Calendars calendars) {
    List<ColumnSample> prices = values.subList(0, values.size() - covariates.size());
    if (shape == Shape.SEQUENCES
        || (shape == Shape.LONG && prices.size() > 1)
        || options.valueKind(0) == InputOptions.ValueKind.CATEGORY) {
      if (options.namesBars()) {
        throw new BadInputException(
            "--high, --low and --volume belong to one column of prices. Leave them out, or name that column alone with --value.");
      }
      return Collections.nCopies(shape == Shape.WIDE ? prices.size() : 1, Companions.NONE);
    }
    CompanionGuess guess = new CompanionGuess(all, prices, options, calendars);
    List<Companions> found =
        prices.stream().map(price -> guess.of(price, prices.size() == 1)).toList();
    if (!guess.description().isEmpty()) {
      guesses.add(guess.description());
    }
    return found;
  }
}
