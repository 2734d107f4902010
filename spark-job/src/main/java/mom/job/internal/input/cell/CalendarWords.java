package mom.job.internal.input.cell;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The words that dates hold: months in the main western languages, weekdays and zones. */
final class CalendarWords {
  /** A word that is ignored, such as a weekday or the "th" of "5th". */
  static final int FILLER = 0;

  static final int UNKNOWN = -1;

  private static final Map<String, Integer> WORDS = new HashMap<>();

  /** Only abbreviations that mean one offset everywhere: not CST, IST or BST. */
  static final Map<String, Integer> ZONE_HOURS =
      Map.ofEntries(
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("CDT", -5),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("EET", 2),
          Map.entry("EEST", 3),
          Map.entry("JST", 9),
          Map.entry("KST", 9),
          Map.entry("HKT", 8),
          Map.entry("SGT", 8));

  static {
    String[] months = {
      "january januar jänner janvier enero janeiro gennaio januari",
      "february februar février fevrier febrero fevereiro febbraio februari",
      "march märz mrz mars marzo março maart mrt",
      "april avril abril aprile",
      "may mai mayo maio maggio mei maj",
      "june juni juin junio junho giugno",
      "july juli juillet julio julho luglio",
      "august août aout agosto augustus",
      "september septembre septiembre setembro settembre",
      "october oktober octobre octubre outubro ottobre",
      "november novembre noviembre novembro",
      "december dezember décembre diciembre dezembro dicembre"
    };
    for (int month = 1; month <= months.length; month++) {
      addPrefixes(months[month - 1], month);
    }
    addPrefixes("monday tuesday wednesday thursday friday saturday sunday", FILLER);
    for (String word : List.of("st", "nd", "rd", "th", "of", "de", "er", "m")) {
      WORDS.put(word, FILLER);
    }
  }

  private CalendarWords() {}

  private static void addPrefixes(String names, int meaning) {
    for (String name : names.split(" ", -1)) {
      for (int length = 3; length <= name.length(); length++) {
        Integer other = WORDS.put(name.substring(0, length), meaning);
        if (other != null && other != meaning) {
          WORDS.put(name.substring(0, length), UNKNOWN);
        }
      }
    }
  }

  /** A month from 1 to 12, {@link #FILLER} or {@link #UNKNOWN}. */
  static int meaning(String word) {
    return WORDS.getOrDefault(word.toLowerCase(Locale.ROOT), UNKNOWN);
  }
}
