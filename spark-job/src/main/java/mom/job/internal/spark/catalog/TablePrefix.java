package mom.job.internal.spark.catalog;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mom.job.internal.Checks;

/** The parts of a name such as {@code catalog.database.prefix}, without their backticks. */
record TablePrefix(List<String> parts) {
  private static final Pattern PART = Pattern.compile("`(?:[^`]|``)++`|[^.`]++");
  private static final Pattern WHOLE = Pattern.compile("(%s)(\\.(%1$s))*".formatted(PART));

  static TablePrefix parse(String text) {
    // Spark replaces ${...} in a statement even between backticks.
    Checks.require(
        WHOLE.matcher(text).matches() && !text.isBlank() && !text.contains("${"),
        "--output-table \"" + text + "\" is not a name such as risk.mom or lake.risk.mom");
    return new TablePrefix(
        PART.matcher(text).results().map(part -> unquote(part.group())).toList());
  }

  private static String unquote(String part) {
    return part.startsWith("`") ? part.substring(1, part.length() - 1).replace("``", "`") : part;
  }

  static String quote(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /** The name of one of the tables, as it stands in SQL. */
  String sql(String table) {
    String prefix = parts.stream().map(TablePrefix::quote).collect(Collectors.joining("."));
    return prefix.substring(0, prefix.length() - 1) + "_" + table + "`";
  }

  /** Delta's way to name a table by its folder, which needs no metastore. */
  boolean isDeltaFolder() {
    return parts.size() == 2
        && parts.get(0).equalsIgnoreCase("delta")
        && parts.get(1).contains("/");
  }
}
