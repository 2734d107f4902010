package mom.job.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.internal.json.Json;
import mom.job.internal.engine.IdRange;
import mom.job.internal.storage.LocalStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortedLinesTest {
  @TempDir Path folder;

  private Optional<SortedLines<String>> index(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("lines"), text);
    return SortedLines.index(
        new LocalStorage(),
        file.toString(),
        line -> Json.parse(line).field("id").text(),
        model -> {});
  }

  @Test
  void findsEveryIdAndRangeAcrossBlocks() throws IOException {
    List<String> ids = IntStream.range(1000, 1400).mapToObj(i -> "é\"" + i).toList();
    SortedLines<String> lines =
        index(
                ids.stream()
                    .map(
                        id ->
                            "{\"id\":" + Json.write(id) + ",\"x\":\"" + "ü".repeat(5000) + "\"}\n")
                    .collect(Collectors.joining()))
            .orElseThrow();
    assertThat(ids.stream().map(lines::find)).containsExactlyElementsOf(ids);
    assertThat(Stream.of("", "é\"1200x", "ü").filter(lines::has)).isEmpty();
    assertThat(lines.ids(new IdRange(ids.get(50), ids.get(333)))).isEqualTo(ids.subList(50, 333));
    assertThat(lines.ids(new IdRange("", null))).isEqualTo(ids);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'id':'b'}\n{'id':'a'}\n",
        "{'id':'a'}\n{'id':'a'}\n",
        "{'id':'a'}\r\n",
        "{'id':'a'}",
        "{'id':'a',\n'x':1}\n"
      })
  void doesNotIndexWhatNoRunWrote(String text) throws IOException {
    assertThat(index(text.replace('\'', '"'))).isEmpty();
  }
}
