package mom.job.internal.input.text;

import java.util.HashSet;
import java.util.List;

/** How much a text reads like a title or a note, rather than like a cell of a table. */
enum ProseLevel {
  NONE,
  /** Two or three words. */
  WORDS,
  /** A comment, a link, a sentence or a line such as "Source: ...". */
  REMARK;

  static ProseLevel of(String text) {
    int words = words(text);
    boolean marked =
        text.startsWith("# ")
            || text.startsWith("©")
            || text.startsWith("sep=")
            || text.startsWith("```")
            || text.contains("://");
    return marked || words >= 4 || (words >= 1 && text.contains(": "))
        ? REMARK
        : words >= 2 ? WORDS : NONE;
  }

  /**
   * Returns the level that is usual for the table's first column. Only a row above that level can
   * be a note.
   */
  static ProseLevel usualIn(List<TextRow> lines) {
    for (ProseLevel level : List.of(REMARK, WORDS)) {
      List<String> texts =
          TextRow.column(lines, 0).stream()
              .filter(
                  text -> of(text) == level && !text.startsWith("# ") && !text.startsWith("```"))
              .toList();
      if (new HashSet<>(texts).size() < texts.size()
          || (texts.size() > 5 && texts.size() * 2 > lines.size())) {
        return level;
      }
    }
    return NONE;
  }

  boolean exceeds(ProseLevel usual) {
    return compareTo(usual) > 0;
  }

  static boolean isProse(String text) {
    return of(text) != NONE;
  }

  static boolean isRemark(String text) {
    return of(text) == REMARK;
  }

  private static int words(String text) {
    int words = 0;
    boolean counted = false;
    for (int i = 1; i < text.length(); i++) {
      if (text.charAt(i) == ' ') {
        counted = false;
      } else if (!counted
          && Character.isLetter(text.charAt(i))
          && Character.isLetter(text.charAt(i - 1))) {
        words++;
        counted = true;
      }
    }
    return words;
  }
}
