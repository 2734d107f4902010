package mom.job.internal.input.columns;

import static mom.job.internal.input.columns.ColumnSample.indexOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Maps;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.columns.ColumnSample.Content;
import org.jspecify.annotations.Nullable;

/** Finds the high, low, volume and return that belong to a column of prices. */
final class CompanionGuess {
  private enum Field {
    CLOSE,
    HIGH,
    LOW,
    VOLUME
  }

  private static final Map<Field, List<String>> NAMES =
      Map.of(
          Field.HIGH,
              keys(
                  "high hi askhi prchd max maxima maximo massimo hoch plushaut najwyzszy 最高 最高价 高値 고가"),
          Field.LOW,
              keys("low lo bidlo prcld min minima minimo tief plusbas najnizszy 最低 最低价 安値 저가"),
          Field.VOLUME,
              keys(
                  "volume vol tickvolume tickvol cshtrd volumen wolumen sharestraded 成交量 出来高 거래량"));

  /**
   * What a column's name says, as in "AAPL Adj High".
   *
   * @param owner what else tells columns apart: the ticker, the table, digits and further words
   */
  private record Meaning(Field field, boolean adjusted, List<String> owner) {}

  private static final Set<String> ADJUSTED = Set.of("adj", "adjusted");
  private static final Pattern NUMBERING = Pattern.compile("^\\d+[a-z]?\\. ");
  private static final Pattern VOLUME_IN_UNIT =
      Pattern.compile("(?i:volume) [A-Z]{3,5}|volumefrom");
  private static final Pattern PERCENT_CHANGE =
      Pattern.compile("(?i)(?=.*(%|pct|percent)).*(chg|change|var).*|涨跌幅.*");

  private final List<ColumnSample> all;
  private final InputOptions options;
  private final Calendars calendars;
  private final Map<Meaning, ColumnSample> byMeaning = new HashMap<>();
  private final Set<String> guesses = new LinkedHashSet<>();

  CompanionGuess(
      List<ColumnSample> all,
      List<ColumnSample> prices,
      InputOptions options,
      Calendars calendars) {
    this.all = all;
    this.options = options;
    this.calendars = calendars;
    if (options.bars || options.namesBars()) {
      // The prices are left out, because a ticker may be HIGH or LOW.
      Set<Integer> taken = prices.stream().map(ColumnSample::index).collect(Collectors.toSet());
      for (ColumnSample column : all) {
        if ((column.content() == Content.NUMBER || column.content() == Content.EMPTY)
            && !taken.contains(column.index())) {
          // Of two alike, a column of zeros loses: MetaTrader writes one beside the tick volume.
          byMeaning.merge(meaning(column), column, (first, later) -> isVoid(first) ? later : first);
        }
      }
    }
  }

  /** Names the columns that were guessed, for the first series that has any. */
  String description() {
    return String.join(", ", guesses);
  }

  /** {@code alone} tells whether no other series has values in the same rows. */
  Companions of(ColumnSample price, boolean alone) {
    boolean named = price.hint().isPrice();
    Meaning own = named ? meaning(price) : new Meaning(Field.CLOSE, false, List.of());
    ColumnSample high = given("--high", options.high, price, alone);
    ColumnSample low = given("--low", options.low, price, alone);
    ColumnSample volume = given("--volume", options.volume, price, alone);
    ColumnSample rawClose = find(own, Field.CLOSE, false);
    boolean adjusted = own.adjusted && (rawClose == null || find(own, Field.HIGH, true) != null);
    ColumnSample likelyHigh = high != null ? high : find(own, Field.HIGH, adjusted);
    ColumnSample likelyLow = low != null ? low : find(own, Field.LOW, adjusted);
    boolean announces = guesses.isEmpty();
    if (likelyHigh != null && likelyLow != null) {
      high = announce("high", likelyHigh, announces && high == null);
      low = announce("low", likelyLow, announces && low == null);
    }
    if (volume == null) {
      ColumnSample alike = find(own, Field.VOLUME, own.adjusted);
      volume =
          announce(
              "volume", alike != null ? alike : find(own, Field.VOLUME, !own.adjusted), announces);
    }
    boolean scales = own.adjusted && high != null && !meaning(high).adjusted;
    ColumnSample returns = named && alone ? returnsOf(own) : null;
    return new Companions(
        indexOf(high),
        indexOf(low),
        indexOf(volume),
        scales ? indexOf(rawClose) : -1,
        indexOf(returns),
        returns == null ? "" : returns.name());
  }

  private @Nullable ColumnSample announce(
      String role, @Nullable ColumnSample column, boolean wanted) {
    if (wanted && column != null) {
      guesses.add(role + " " + column.shown());
    }
    return column;
  }

  private @Nullable ColumnSample find(Meaning price, Field field, boolean adjusted) {
    return byMeaning.get(new Meaning(field, adjusted, price.owner));
  }

  private @Nullable ColumnSample given(
      String option, @Nullable String name, ColumnSample price, boolean alone) {
    if (name == null) {
      return null;
    }
    List<ColumnSample> found = ColumnLookup.findAll(all, option, name);
    if (found.size() > 1 && !price.ticker().isEmpty()) {
      return ColumnSample.first(found, c -> c.ticker().equals(price.ticker()));
    } else if (!alone) {
      throw new BadInputException(
          option
              + " names one column, but the table has several series. Leave it out, or name one series with --value.");
    }
    return ColumnLookup.find(all, option, name);
  }

  /** Prefers "return" to "market return". The rows will show whether it is the price's. */
  private @Nullable ColumnSample returnsOf(Meaning price) {
    return ColumnSample.bestNamed(
        all,
        c ->
            c.content() == Content.NUMBER
                && (c.hint().isReturn() || PERCENT_CHANGE.matcher(c.name()).matches())
                && meaning(c).owner.subList(0, 2).equals(price.owner.subList(0, 2)));
  }

  private Meaning meaning(ColumnSample column) {
    String name = NUMBERING.matcher(NameHint.beforeBracket(column.name())).replaceFirst("");
    List<String> words =
        new ArrayList<>(NameHint.words(VOLUME_IN_UNIT.matcher(name).matches() ? "volume" : name));
    boolean adjusted = words.removeAll(ADJUSTED) || column.hint() == NameHint.ADJUSTED_CLOSE;
    words.removeIf(word -> NameHint.of(word).isPrice());
    Field found = Field.CLOSE;
    for (Field field : List.of(Field.HIGH, Field.LOW, Field.VOLUME)) {
      if (Maps.at(NAMES, field).contains(String.join("", words))) {
        words.clear();
        found = field;
      } else if (found == Field.CLOSE
          && !column.hint().isPrice()
          && words.removeAll(Maps.at(NAMES, field))) {
        found = field;
      }
    }
    if (found == Field.CLOSE && !column.hint().isPrice()) {
      words.add(column.name());
    }
    String table = String.valueOf(calendars.tableOf(column));
    words.addAll(0, List.of(column.ticker(), table, name.replaceAll("\\D", "")));
    return new Meaning(found, adjusted, words);
  }

  private static List<String> keys(String names) {
    return Arrays.stream(names.split(" ", -1)).map(NameHint::key).toList();
  }

  private static boolean isVoid(ColumnSample column) {
    return column.cells().stream().allMatch(cell -> cell.isEmpty() || cell.equals("0"));
  }
}
