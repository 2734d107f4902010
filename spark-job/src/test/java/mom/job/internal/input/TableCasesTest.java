package mom.job.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the cases in {@code *.cases}. Each has a line {@code == title --options}, a file's text, and
 * a line {@code => result}, in which three dots stand for any text.
 */
class TableCasesTest {
  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    for (String topic : List.of("vendors", "layouts", "cells", "rules", "times", "bars")) {
      try (InputStream in = TableCasesTest.class.getResourceAsStream(topic + ".cases")) {
        Matcher found =
            Pattern.compile("(?ms)^== ([^\n]*?)( --[^\n]*)?\n(.*?)^=> ([^\n]*)")
                .matcher(new String(in.readAllBytes(), UTF_8));
        while (found.find()) {
          cases.add(
              Arguments.of(
                  found.group(1),
                  Objects.toString(found.group(2), ""),
                  found.group(3).replace('→', '\t'),
                  found.group(4)));
        }
      }
    }
    return cases.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void readsAsStated(String title, String options, String text, String expected)
      throws IOException {
    assertThat(new Reading(folder).text(text, options)).as(title).matches(pattern(expected));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void readsTheSameFromWindowsOnATurkishMachine(
      String title, String options, String text, String expected) throws IOException {
    Locale locale = Locale.getDefault();
    java.util.TimeZone zone = java.util.TimeZone.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    java.util.TimeZone.setDefault(java.util.TimeZone.getTimeZone("Pacific/Chatham"));
    try {
      Reading reading = new Reading(folder);
      Path file =
          reading.write("f.csv", text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
      assertThat(reading.path(file, options)).as(title).matches(pattern(expected));
    } finally {
      Locale.setDefault(locale);
      java.util.TimeZone.setDefault(zone);
    }
  }

  private static String pattern(String expected) {
    return "(?s)\\Q" + expected.replace("...", "\\E.*\\Q") + "\\E";
  }
}
