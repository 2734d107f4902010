package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import mom.job.testing.Demo;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApplyTest {
  @TempDir Path folder;

  private Published apply(String letters, Object... options) throws IOException {
    Path input = Files.writeString(folder.resolve("moves.csv"), Demo.moves(letters));
    return Mom.write("apply", input, "--model", Demo.write(folder), Arrays.asList(options));
  }

  @ParameterizedTest
  @ValueSource(strings = {"u", "du", "uudduud", " u  dud "})
  void tablesAgreeWithEnumeration(String letters) throws IOException {
    Published run = apply(letters, "--horizon", 2);
    double all = Demo.probability(letters);
    assertThat(run.summary("demo").number("log_likelihood"))
        .isCloseTo(Math.log(all), within(1e-12));
    assertThat(run.summary("demo").number("observations"))
        .isEqualTo(letters.replace(" ", "").length());
    List<Row> rows = run.table("regimes");
    assertThat(rows).hasSize(letters.length());
    for (int t = 1; t <= letters.length(); t++) {
      String past = letters.substring(0, t);
      double before = t == 1 ? 1 : Demo.probability(letters.substring(0, t - 1));
      Row row = rows.get(t - 1);
      assertThat(row.number("log_score"))
          .isCloseTo(Math.log(Demo.probability(past) / before), within(1e-12));
      assertThat(row.number("filtered_1"))
          .isCloseTo(Demo.joint(past, t, 1) / Demo.probability(past), within(1e-12));
      assertThat(row.number("smoothed_1"))
          .isCloseTo(Demo.joint(letters, t, 1) / all, within(1e-12));
    }
    List<Row> second = Row.where(run.table("forecast"), "step", "2");
    assertThat(Row.texts(second, "name")).containsExactly("0", "1", "down", "up");
    assertThat(second.get(1).number("probability"))
        .isCloseTo(Demo.joint(letters + "  ", letters.length() + 2, 1) / all, within(1e-12));
    assertThat(second.get(3).number("probability"))
        .isCloseTo(Demo.probability(letters + " u") / all, within(1e-12));
  }

  @Test
  void theViterbiVariantsDifferAsThePaperSays() throws IOException {
    Row joint = apply("u").summary("demo");
    assertThat(joint.number("viterbi_log_probability"))
        .isCloseTo(Math.log(0.6 * 0.7 * 0.6), within(1e-12));
    assertThat(joint.cells()).containsEntry("viterbi_x0", "1").containsEntry("viterbi_y0", "down");
    Row startState = apply("u", "--viterbi", "start-state").summary("demo");
    assertThat(startState.cells()).containsEntry("viterbi_x0", "1").containsEntry("viterbi_y0", "");
    Row path = apply("u", "--viterbi", "path").summary("demo");
    assertThat(path.number("viterbi_log_probability"))
        .isCloseTo(Math.log(Demo.joint("u", 1, 1)), within(1e-12));
    assertThat(path.text("viterbi_x0")).isEmpty();
  }

  @Test
  void anUnknownCategoryScoresMinusInfinityAndInferenceGoesOn() throws IOException {
    Published run = apply("udsu");
    assertThat(run.summary("demo").text("message")).contains("\"sideways\"", "step 3", "line 4");
    assertThat(run.summary("demo").cells())
        .containsEntry("status", "ok")
        .containsEntry("log_likelihood", "-Infinity");
    List<Row> rows = run.table("regimes");
    assertThat(rows.get(2).text("log_score")).isEqualTo("-Infinity");
    assertThat(rows.get(3).number("filtered_0"))
        .isCloseTo(Demo.joint("ud u", 4, 0) / Demo.probability("ud u"), within(1e-12));
    assertThat(String.join("", run.results().values())).doesNotContain("NaN");
  }

  @Test
  void aSeriesTakesItsOwnModelElseItsPoolsElseTheOnlyOne() throws IOException {
    Path known = Prices.write(folder, 150, "a1", "a2", "b1");
    Path mixed = Prices.write(folder, 150, "a1", "b2");
    Published own = Mom.writeExpecting(3, "apply", mixed, "--model", Mom.write("fit", known));
    assertThat(Row.texts(own.table("summary"), "model")).containsExactly("a1", "");
    assertThat(own.summary("b2").text("message")).contains("none of the 3 models");

    Published sectors = Mom.write("fit", known, "--pool-by", "sector");
    assertThat(Row.texts(Mom.write("apply", known, "--model", sectors).table("summary"), "model"))
        .containsExactly("a", "a", "b");
    assertThat(
            Mom.write("apply", mixed, "--model", sectors, "--pool-by", "sector")
                .summary("b2")
                .text("model"))
        .isEqualTo("b");

    Published only = Mom.write("apply", mixed, "--model", Mom.write("fit", known, "--pool"));
    assertThat(only.summary("a1").text("message")).isEmpty();
    assertThat(only.summary("b2").text("message")).contains("the only one");
  }

  @Test
  void warnsOfValuesOutsideTheTrainedRangeAndOfAnotherColumn() throws IOException {
    Path input = Prices.write(folder, 200, "a");
    Published calm = Mom.write("fit", input, "--to", Prices.day(Prices.SPELL - 1));
    assertThat(Mom.write("apply", input, "--model", calm).summary("a").text("message"))
        .contains("outside the range");
    assertThat(
            Mom.write("apply", input, "--model", calm, "--value", "volume")
                .summary("a")
                .text("message"))
        .contains("its model's came from \"close\"");
  }

  @Test
  void encodeMayBeRepeatedButNotContradicted() throws IOException {
    assertThat(apply("ud", "--encode", "category").count("ok")).isEqualTo(1);
    assertThat(Mom.run("track", "--model", Demo.write(folder), "--encode", "level").expect(2).err())
        .contains("--encode contradicts");
    assertThat(
            Mom.run("track", "--model", Demo.write(folder), "--encode", "category,level")
                .expect(2)
                .err())
        .contains("--encode contradicts");
  }

  @Test
  void refusesAWrongModelFile() throws IOException {
    Path input = Prices.write(folder, 20, "a");
    Path twice = Files.writeString(folder.resolve("twice.json"), Demo.JSON + Demo.JSON);
    Path wrong = Files.writeString(folder.resolve("wrong.json"), Demo.JSON.replace("0.8,", "0.9,"));
    Path empty = Files.writeString(folder.resolve("empty.json"), "");
    Path cut = Files.write(folder.resolve("cut.json.gz"), new byte[] {0x1f, (byte) 0x8b, 8, 0, 0});
    Map.of(
            cut,
            "gzip data is damaged or cut short",
            twice,
            "two models have the id",
            wrong,
            "p[0]",
            empty,
            "holds no model",
            folder,
            "has no models.jsonl")
        .forEach(
            (model, message) ->
                assertThat(
                        Mom.run(
                                "apply",
                                "--input",
                                input,
                                "--model",
                                model,
                                "--output",
                                folder.resolve("run"))
                            .expect(2)
                            .err())
                    .contains(message, model.toString()));
    assertThat(folder.resolve("run")).doesNotExist();
  }
}
