package mom.job.internal.input.columns;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What a column's name suggests that it holds. Among ids, times and values, an earlier constant is
 * preferred to a later one.
 */
public enum NameHint {
  ID("id seriesid series sequenceid sequence seqid seq uniqueid itemid"),
  TICKER(
      "ticker tickers tic tscode stockcode instrument instrumentid asset assetid security securityid"
          + " permno isin cusip sedol ric secid pair currencypair stock coin contract tickersymbol"
          + " stocksymbol subject subjectid userid customerid patientid sessionid simbolo ativo"
          + " 股票代码 证券代码 代码 銘柄コード コード 종목코드 тикер"),
  /** A ticker in a table of prices, an observation in what {@code simulate} prints. */
  SYMBOL("symbol symbols sym"),
  NAME("name code key company fund entity user customer patient station sensor 名称 股票名称"),

  DATE(
      "date dates datetime tradedate tradingdate tradingday businessdate pricedate datadate"
          + " observationdate obsdate timeperiod asof asofdate dateutc datetimeutc dt ds caldt"
          + " dtyyyymmdd yyyymmdd datum fecha data tarih dato paivamaara дата 日期 交易日期 交易日"
          + " 日付 年月日 날짜 일자"),
  TIME(
      "time timestamp ts opentime timeopen snappedat unix unixtime unixtimestamp epoch timeutc"
          + " gmttime localtime eventtime starttime zeit uhrzeit hora heure czas время 时间 時間 時刻"),
  STEP("t step steps timestep period week"),
  YEAR("year yr jahr ano annee"),
  MONTH("month monat mes mois"),
  DAY("day tag dia jour"),
  HOUR("hour hr"),

  ADJUSTED_CLOSE(
      "adjclose adjustedclose closeadj closeadjusted adjusted adjprice adjustedprice adjcloseprice"
          + " adjustedcloseprice adjustedclosingprice 调整后收盘价 調整後終値 수정종가"),
  CLOSE(
      "close closeprice closingprice closing closelast priceclose pxlast schluss schlusskurs cierre"
          + " fechamento cloture chiusura slotkoers zamkniecie kapanis закрытие 收盘 收盘价 收盤價"
          + " 終値 종가"),
  LAST(
      "last lastprice lasttrade ltp settle settlement settlementprice ultimo dernier zuletzt"
          + " letzter ostatnio simdi"),
  PRICE(
      "price prices prc px value values val obsvalue nav rate level kurs preis wert precio preco"
          + " prix cours prezzo valor valeur koers цена 价格 单位净值 基準価額"),
  /** A close or price among other words, as in {@code AAPL.Close}. */
  LIKE_CLOSE(""),
  LIKE_PRICE(""),
  RETURN(
      "return returns ret rets rtn logreturn logreturns logret pctchange rendite rendement retorno 收益率"),
  /** A return among other words, as in {@code daily_return}. */
  LIKE_RETURN(""),
  CATEGORY("category observation obs event label outcome status"),
  STATE("state regime"),

  /** A row number, as pandas and R write. */
  INDEX("index indexlevel idx unnamed row rownames no nr"),
  /** A column that accompanies a price. It is guessed to be the value only if there is no other. */
  AUXILIARY(
      "open high low volume vol change chg openint openinterest dividends stocksplits count trades"
          + " turnover amount marketcap currency exchange note notes comment comments remark"
          + " remarks source weekday unit units ignore abertura maxima minima apertura maximo"
          + " minimo eroffnung hoch tief volumen 开盘 开盘价 最高 最高价 最低 最低价 成交量 始値 高値"
          + " 安値 出来高"),
  UNKNOWN("");

  private static final Map<String, NameHint> BY_KEY = new HashMap<>();

  /** Words that rule a column out as this row's price, as in {@code prev_close}. */
  private static final Set<String> QUALIFIERS =
      Set.of(
          "prev",
          "previous",
          "pre",
          "prior",
          "yesterday",
          "lag",
          "lagged",
          "next",
          "time",
          "date",
          "change",
          "chg",
          "pct",
          "percent",
          "return",
          "returns",
          "ret",
          "diff",
          "log",
          "volume",
          "vol",
          "open",
          "opening",
          "high",
          "low",
          "factor",
          "ma",
          "sma",
          "ema",
          "target");

  private static final Set<String> RETURN_WORDS = Set.of("return", "returns", "ret", "rets");

  /** Words that rule a column out as this row's return, as in {@code next_return}. */
  private static final Set<String> NOT_OWN_RETURN =
      Set.of(
          "prev",
          "previous",
          "prior",
          "lag",
          "lagged",
          "next",
          "fwd",
          "forward",
          "target",
          "cum",
          "cumulative",
          "abs",
          "squared",
          "vol",
          "volatility",
          "std",
          "date",
          "time");

  static {
    for (NameHint hint : values()) {
      for (String name : hint.names.split(" ", -1)) {
        BY_KEY.put(key(name), hint);
      }
    }
    BY_KEY.put("", UNKNOWN);
  }

  private final String names;

  NameHint(String names) {
    this.names = names;
  }

  public static NameHint of(String name) {
    List<String> words = words(name);
    boolean qualified = name.contains("%") || words.stream().anyMatch(QUALIFIERS::contains);
    NameHint exact = BY_KEY.get(String.join("", words));
    if (exact != null) {
      return name.contains("%") && exact.isValue() && !exact.isReturn() ? AUXILIARY : exact;
    }
    NameHint bare = BY_KEY.getOrDefault(String.join("", words(beforeBracket(name))), UNKNOWN);
    boolean close = words.contains("close") || words.contains("closing");
    if (bare.isTime()) {
      return bare;
    } else if (words.stream().anyMatch(RETURN_WORDS::contains)
        && words.stream().noneMatch(NOT_OWN_RETURN::contains)) {
      return LIKE_RETURN;
    } else if (qualified) {
      return AUXILIARY;
    } else if ((words.contains("adj") || words.contains("adjusted"))
        && (close || words.contains("price") || words.get(words.size() - 1).equals("adjusted"))) {
      return ADJUSTED_CLOSE;
    } else if (bare != UNKNOWN) {
      return bare;
    }
    return close ? LIKE_CLOSE : words.contains("price") ? LIKE_PRICE : UNKNOWN;
  }

  /** Drops what a name has in brackets, such as the unit in "Close (USD)". */
  static String beforeBracket(String name) {
    int bracket = Math.max(name.indexOf('('), name.indexOf('['));
    return bracket > 0 ? name.substring(0, bracket) : name;
  }

  /** A name without letter case, accents, spaces and punctuation. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : plain(name).toLowerCase(Locale.ROOT).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        key.append(c == 'ı' ? 'i' : c);
      }
    }
    return key.toString();
  }

  private static String plain(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 127) {
        return Normalizer.normalize(name, Normalizer.Form.NFKD);
      }
    }
    return name;
  }

  /** The runs of letters, split also where a capital follows a small letter. */
  static List<String> words(String name) {
    List<String> words = new ArrayList<>();
    String text = plain(name) + " ";
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean letter = Character.isLetter(c) || Character.getType(c) == Character.NON_SPACING_MARK;
      if (!letter
          || (i > start && Character.isUpperCase(c) && Character.isLowerCase(text.charAt(i - 1)))) {
        if (i > start) {
          words.add(key(text.substring(start, i)));
        }
        start = letter ? i : i + 1;
      }
    }
    return words;
  }

  public boolean isId() {
    return compareTo(NAME) <= 0;
  }

  public boolean isTime() {
    return compareTo(DATE) >= 0 && compareTo(HOUR) <= 0;
  }

  /** Whether numbers under this name are dates, and not steps. */
  public boolean isDate() {
    return this == DATE || this == MONTH;
  }

  public boolean isValue() {
    return compareTo(ADJUSTED_CLOSE) >= 0 && compareTo(STATE) <= 0;
  }

  /** Whether the name is that of a price or a return. */
  public boolean promisesNumbers() {
    return isValue() && compareTo(LIKE_RETURN) <= 0;
  }

  /** Whether it is the usual name of an id, a time or a price, and not just like one. */
  public boolean isExact() {
    return compareTo(LIKE_CLOSE) < 0;
  }

  boolean isPrice() {
    return isValue() && compareTo(LIKE_PRICE) <= 0;
  }

  boolean isReturn() {
    return this == RETURN || this == LIKE_RETURN;
  }
}
