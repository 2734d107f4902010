package mom.job.internal.input.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What pandas and Arrow note in a footer because Parquet has no type for it: zones and periods. */
final class WriterMetadata {
  private static final Pattern PANDAS_PERIOD =
      Pattern.compile(
          "\"field_name\": \"([^\"]*)\", \"pandas_type\": \"\\w+\", \"numpy_type\": \"period\\[([^]]*)");
  private static final Pattern PANDAS_ZONE =
      Pattern.compile("\"field_name\": ?\"([^\"]*)\",[^{}]*\\{[^{}]*\"timezone\": ?\"([^\"]*)");
  private static final int ARROW_TIMESTAMP = 10;

  private final Map<String, String> periods;
  private final Map<String, String> zones;

  WriterMetadata(Map<String, String> footer) {
    String pandas = footer.getOrDefault("pandas", "");
    periods = byColumn(pandas.contains("period[") ? pandas : "", PANDAS_PERIOD);
    zones = byColumn(pandas.contains("timezone") ? pandas : "", PANDAS_ZONE);
    if (footer.containsKey("ARROW:schema")) {
      readArrowZones(footer.get("ARROW:schema"));
    }
  }

  private static Map<String, String> byColumn(String pandas, Pattern entry) {
    Map<String, String> values = new HashMap<>();
    entry.matcher(pandas).results().forEach(found -> values.put(found.group(1), found.group(2)));
    return values;
  }

  /** The frequency, if a column of whole numbers holds periods counted from 1970. */
  @Nullable String period(String column) {
    return periods.get(column);
  }

  /** The zone in which a column's instants were shown; UTC if there is none that Java knows. */
  ZoneId zone(String column) {
    try {
      return ZoneId.of(zones.getOrDefault(column, "Z"), ZoneId.SHORT_IDS);
    } catch (DateTimeException unknown) {
      return ZoneOffset.UTC;
    }
  }

  /**
   * Follows Message.header, Schema.fields and Field.type to Timestamp.timezone in a FlatBuffer, as
   * Arrow's Message.fbs and Schema.fbs number them. Arrow's own library would add megabytes.
   */
  private void readArrowZones(String base64) {
    try {
      ByteBuffer bytes =
          ByteBuffer.wrap(Base64.getDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
      int message = follow(bytes, bytes.getInt(0) == -1 ? 8 : 4);
      int fields = follow(bytes, slot(bytes, follow(bytes, slot(bytes, message, 2)), 1));
      for (int i = 1; i <= bytes.getInt(fields); i++) {
        int field = follow(bytes, fields + 4 * i);
        int zone =
            bytes.get(slot(bytes, field, 2)) == ARROW_TIMESTAMP
                ? slot(bytes, follow(bytes, slot(bytes, field, 3)), 1)
                : -1;
        if (zone >= 0) {
          zones.put(text(bytes, slot(bytes, field, 0)), text(bytes, zone));
        }
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
      // The data does not depend on this entry, and its times are then taken in UTC.
    }
  }

  /** The position of a table's member, or -1 if it is absent. */
  private static int slot(ByteBuffer bytes, int table, int member) {
    int layout = table - bytes.getInt(table);
    int offset =
        4 + 2 * member < bytes.getShort(layout) ? bytes.getShort(layout + 4 + 2 * member) : 0;
    return offset == 0 ? -1 : table + offset;
  }

  private static int follow(ByteBuffer bytes, int position) {
    return position + bytes.getInt(position);
  }

  private static String text(ByteBuffer bytes, int position) {
    int start = follow(bytes, position);
    return StandardCharsets.UTF_8.decode(bytes.slice(start + 4, bytes.getInt(start))).toString();
  }
}
