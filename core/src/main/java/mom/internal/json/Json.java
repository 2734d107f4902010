package mom.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON through Jackson's streaming layer, which starts in milliseconds. */
public final class Json {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_STRING = 1 << 20;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(MAX_STRING)
                  .maxNameLength(MAX_STRING)
                  .build())
          .build();

  /** A value that is JSON already, and is written as it is. */
  public record Written(String json) {}

  private Json() {}

  /**
   * Hands each top-level value to a consumer.
   *
   * @param what names a top-level value in errors
   * @throws IllegalArgumentException with the line, for broken JSON or when the consumer throws one
   */
  public static void read(Reader text, String what, Consumer<JsonValue> consumer)
      throws IOException {
    PushbackReader reader = new PushbackReader(text);
    int first = reader.read();
    // A byte order mark is dropped.
    if (first >= 0 && first != 0xFEFF) {
      reader.unread(first);
    }
    try (JsonParser parser = FACTORY.createParser(reader)) {
      try {
        while (parser.nextToken() != null) {
          int line = parser.currentTokenLocation().getLineNr();
          JsonValue value = new JsonValue("", tree(parser));
          try {
            consumer.accept(value);
          } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                what + " at line " + line + ": " + e.getMessage(), e);
          }
        }
      } catch (JsonProcessingException e) {
        JsonLocation place = parser.currentLocation();
        throw new IllegalArgumentException(
            "not valid JSON at line %s, column %s: %s"
                .formatted(place.getLineNr(), place.getColumnNr(), plainly(e)),
            e);
      }
    }
  }

  /** Reads UTF-16 where the first two bytes show it, else UTF-8. Other bytes raise an error. */
  public static Reader decoded(InputStream bytes) throws IOException {
    InputStream marked = new BufferedInputStream(bytes);
    marked.mark(2);
    int first = marked.read();
    int second = marked.read();
    marked.reset();
    Charset charset =
        first == 0xFE || first == 0
            ? StandardCharsets.UTF_16BE
            : first == 0xFF || second == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    return new InputStreamReader(marked, charset.newDecoder());
  }

  /** Returns the only value in a text. */
  public static JsonValue parse(String text) {
    List<JsonValue> values = new ArrayList<>();
    try {
      read(new StringReader(text), "value", values::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (values.size() != 1) {
      throw new IllegalArgumentException("expected one JSON value, found " + values.size());
    }
    return values.get(0);
  }

  /** Returns Jackson's message without its advice on parser options. */
  private static String plainly(JsonProcessingException e) {
    String message = String.valueOf(e.getOriginalMessage());
    if (message.contains("end-of-input")) {
      return "the text ends too early; is the file truncated?";
    }
    return message.replaceAll(
        ", from `[^`]*`|: enable `.*| \\((not recognized as|for \\w+ starting at).*", "");
  }

  private static @Nullable Object tree(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          parser.nextToken();
          fields.put(name, tree(parser));
        }
        yield fields;
      }
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(tree(parser));
        }
        yield items;
      }
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  /**
   * Writes maps, collections, double arrays and scalars on one line. An infinity becomes a string,
   * as does any other object.
   */
  public static String write(Object tree) {
    return write(tree, false);
  }

  /** As {@link #write(Object)}, indented for people. */
  public static String writeIndented(Object tree) {
    return write(tree, true).replace("\r\n", "\n") + "\n";
  }

  private static String write(Object tree, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      if (indented) {
        out.useDefaultPrettyPrinter();
      }
      emit(tree, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void emit(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        out.writeFieldName(field.getKey().toString());
        emit(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        emit(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof double[] numbers) {
      out.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof Double number) {
      out.writeNumber(number);
    } else if (value instanceof Integer || value instanceof Long) {
      out.writeNumber(((Number) value).longValue());
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Written written) {
      out.writeRawValue(written.json());
    } else if (value == null) {
      out.writeNull();
    } else {
      out.writeString(value.toString());
    }
  }
}
