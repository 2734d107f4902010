package mom.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mom.inference.Filter;
import mom.testing.Case;
import mom.testing.Models;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelJsonTest {
  private static final String TYPED =
      """
      {"format": 1, "id": "demo", "symbols": ["down", "up"],
       "p": [[0.9, 0.1], [0.2, 0.8]],
       "q": [{"down": {"down": 0.7, "up": 0.3}, "up": {"down": 0.6, "up": 0.4}},
             {"down": {"down": 0.2, "up": 0.8}, "up": {"up": 1.0}}],
       "mu": [{"down": 0.25, "up": 0.25}, {"up": 0.5}]}
      """;
  private static final String CANONICAL = ModelJson.format(ModelJson.parse(TYPED));

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("mom.testing.Case#all")
  void aModelReadsBackToTheSameDoubles(Case given) {
    String json = ModelJson.format(given.model());
    assertThat(Models.parameters(ModelJson.parse(json)))
        .containsExactly(Models.parameters(given.model()));
    assertThat(ModelJson.format(ModelJson.parse(json))).isEqualTo(json).doesNotContain("\n");
  }

  @Test
  void categoriesThatDifferFromTheSymbolsSurvive() {
    String encoding = "{\"encoding\": {\"type\": \"category\", \"categories\": [\"d\", \"u\"]}, ";
    Model read = ModelJson.parse(ModelJson.format(ModelJson.parse(encoding + TYPED.substring(1))));
    assertThat(read.alphabet().names()).containsExactly("down", "up");
    assertThat(read.encoding().symbols()).containsExactly("d", "u");
    assertThat(CANONICAL).doesNotContain("categories");
  }

  @Test
  void anyTextSurvivesAsAName() throws IOException {
    Alphabet names = Alphabet.of("", " ", "007", "7", "NA", "茅台", "\"\\\n\u0000", "=1+1", "😀");
    Model model =
        Trainer.of(names).id("../x\n").restarts(1).fit(Sequence.of(20, t -> t % 9)).model();
    ModelJson.save(model, folder.resolve("m.json"));
    Model read = ModelJson.load(folder.resolve("m.json"));
    assertThat(read.id()).isEqualTo("../x\n");
    assertThat(read.alphabet().names()).isEqualTo(names.names());
    assertThat(Models.parameters(read)).containsExactly(Models.parameters(model));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "UTF-8, false"})
  void opensWhatWindowsEditorsSave(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + TYPED.replace("\n", "\r\n").replace("demo", "démo");
    Path file = Files.write(folder.resolve("m.json"), text.getBytes(charset));
    assertThat(ModelJson.format(ModelJson.load(file))).isEqualTo(CANONICAL.replace("demo", "démo"));
  }

  @Test
  void aLegacyCodePageIsRefusedRatherThanMisread() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.json"), TYPED.replace("demo", "démo"), StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> ModelJson.load(file))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("UTF-8");
  }

  @Test
  void unknownFieldsAndAPartialRecordOfTrainingAreIgnored() {
    String extra =
        "{\"note\": {\"a\": [1, null, true]}, \"fit\": {\"stop\": \"later\"}, \"backoff\": null, ";
    assertThat(ModelJson.format(ModelJson.parse(extra + TYPED.substring(1)))).isEqualTo(CANONICAL);
  }

  @Test
  void aFileHoldsOneModelOrMany() {
    assertThat(ModelJson.parseAll(CANONICAL + "\n\n" + TYPED)).hasSize(2);
    assertThatThrownBy(() -> ModelJson.parse(TYPED + TYPED)).hasMessageContaining("found 2");
    assertThatThrownBy(() -> ModelJson.parse(" ")).hasMessageContaining("found 0");
    assertThatThrownBy(() -> ModelJson.parseAll(CANONICAL + "\n" + CANONICAL.replace("0.9", "0.5")))
        .hasMessageContaining("line 2: p[0] sums to 0.6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          "format": 1 => "format": 4, "p2": 0 => format 4 is newer than format 3
          "format": 1, => `` => the field format is missing
          [0.2, 0.8] => [0.2, 0.7] => p[1] sums to 0.9, not 1
          [0.2, 0.8] => [-0.2, 1.2] => p[1][0] is negative
          [0.2, 0.8] => [1] => p[1] has 1 entries, but p has 2 rows
          [0.2, 0.8] => ["0.2", 0.8] => p[1][0] must be a number
          [0.2, 0.8] => [0,2, 0,8] => p[1] has 4 entries
          [0.2, 0.8] => [NaN, 1] => not valid JSON at line 2
          [0.2, 0.8] => [1e999, 0] => p[1][0] is Infinity
          [0.2, 0.8] => [0.2, 0.8,] => not valid JSON at line 2
          "up": 0.4 => "up": 0.3 => q[0]["up"] sums to 0.9, not 1
          "up": 0.4 => "Up": 0.4 => q[0]["up"] names the unknown symbol "Up"
          "up": 0.4 => "up": null => q[0]["up"]["up"] must be a number
          "up": 0.4 => "down": 0.4 => line 3
          {"up": 1.0} => [0, 1] => q[1]["up"] must be an object
          {"up": 0.5} => {"up": 0.4} => mu, over all states, sums to 0.9
          , {"up": 0.5} => `` => mu has 1 entries, but p has 2 states
          ["down", "up"] => ["up", "down", "up"] => "up" is listed twice
          "id" => “id” => not valid JSON at line 1
          "id": "demo" => "order": 2 => q[0]["down"]["down"] must be an object
          "id": "demo" => "order": 13 => order must be 1 to 12
          "id": "demo" => "condition_on": -1 => condition_on is negative
          "id": "demo" => "observations": "independent" => need an empty q[0]
          "id": "demo" => "backoff": [{"up": -1}, {}] => backoff[0]["up"] is -1.0
          "id": "demo" => "encoding": {"type": "log"} => encoding.type is "log", not one of
          "id": "demo" => "encoding": {"type": "level"} => the field encoding.edges is missing
          "id": "demo" => "encoding": {"type": "level", "edges": [0, 1]} => encoding gives 3 symbols
          "id": "demo" => "encoding": {"type": "level", "edges": [1, 0]} => edge 2 is 0.0
          "id": "demo" => "encoding": {"type": "joint", "columns": []} => at least one column
          """)
  void aWrongFileIsRefusedWithThePlace(String right, String wrong, String message) {
    assertThat(TYPED).contains(right);
    assertThatThrownBy(() -> ModelJson.parse(TYPED.replace(right, wrong)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Test
  void binsMustBeListedInTheirOwnOrder() {
    String levels = Format1Test.fixture().lines().toList().get(2);
    assertThatThrownBy(
            () -> ModelJson.parse(levels.replace("[\"0\",\"1\",\"2\"]", "[\"1\",\"0\",\"2\"]")))
        .hasMessageContaining("symbols[0] is \"1\"");
  }

  @Test
  void everyTruncationIsRefusedWithThePlace() {
    for (int length = 1; length < TYPED.strip().length(); length++) {
      String cut = TYPED.substring(0, length);
      assertThatThrownBy(() -> ModelJson.parse(cut), cut)
          .isInstanceOf(ModelException.class)
          .hasMessageContainingAll(
              "at line " + cut.split("\n", -1).length,
              cut.endsWith(".") ? "Decimal point" : "truncated");
    }
  }

  @Test
  void whatIsBeyondTheLimitsIsRefused() {
    String names =
        IntStream.range(0, 20_001).mapToObj(i -> "\"" + i + "\"").collect(Collectors.joining(","));
    Map.of(
            "[".repeat(100_000), "depth",
            TYPED.replace("demo", "x".repeat(2_000_000)), "length",
            TYPED.replace("0.9", "0." + "9".repeat(100_000)), "length",
            TYPED.replace("[\"down\", \"up\"]", "[" + names + "]"), "20001 symbols",
            TYPED.replace("[[0.9", "[" + "[1],".repeat(99) + "[0.9"), "1 to 100 states")
        .forEach(
            (json, message) ->
                assertThatThrownBy(() -> ModelJson.parse(json))
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void anyDamageGivesAWorkingModelOrAClearRefusal() {
    List<String> models = Format1Test.fixture().lines().toList();
    Random random = new Random(6);
    int accepted = 0;
    for (int trial = 0; trial < 6000; trial++) {
      String json = damaged(models.get(random.nextInt(models.size())), random);
      try {
        for (Model model : ModelJson.parseAll(json)) {
          Filter filter = new Filter(ModelJson.parse(ModelJson.format(model)));
          assertThat(filter.update(Models.sequence("001?10"))).as(json).isLessThanOrEqualTo(1e-5);
          assertThat(Arrays.stream(filter.forecast(2).symbols(2)).sum())
              .as(json)
              .isCloseTo(1, within(1e-5));
          accepted++;
        }
      } catch (ModelException refusal) {
        assertThat(refusal.getMessage())
            .as(json)
            .contains("line ")
            .doesNotContain("java.", "jackson", "Feature");
      }
    }
    assertThat(accepted).isBetween(100, 5900);
  }

  /** Replaces a token or two, mostly by one that keeps the JSON well formed. */
  private static String damaged(String json, Random random) {
    List<String> junk =
        List.of(
            "0",
            "1",
            "-1",
            "2",
            "1e-320",
            "1e300",
            "1e999",
            "4294967296",
            "null",
            "true",
            "[]",
            "{}",
            "[[]]",
            "\"\"",
            "\"0\"",
            "\"Infinity\"",
            "",
            ",",
            "}",
            "\"",
            "\\",
            "\u0000",
            "/",
            "+1",
            "'a'");
    List<String> tokens =
        new ArrayList<>(
            Pattern.compile("\"[^\"]*\"|[-0-9.E]+|.")
                .matcher(json)
                .results()
                .map(m -> m.group())
                .toList());
    for (int i = random.nextInt(2); i < 2; i++) {
      List<String> source = random.nextInt(4) == 0 ? tokens : junk;
      tokens.set(random.nextInt(tokens.size()), source.get(random.nextInt(source.size())));
    }
    return String.join("", tokens);
  }
}
