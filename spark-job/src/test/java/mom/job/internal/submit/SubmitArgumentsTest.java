package mom.job.internal.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mom.job.testing.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubmitArgumentsTest {
  private static List<String> words(String... arguments) throws IOException {
    return SubmitArguments.of(Script.ROOT.resolve("conf"), "mom.jar", List.of(arguments));
  }

  @Test
  void onlyADriverThatRunsNoTaskCompilesLate() throws IOException {
    String own = "--conf=spark.driver.extraJavaOptions=-Da=b";
    assertThat(words("fit", "--master", "yarn", own))
        .anyMatch(
            word -> word.matches("spark.driver.extraJavaOptions=.*Tier4.*ParallelGC.* -Da=b"));
    assertThat(words("fit", "--master", "local[2]", own))
        .anyMatch(word -> word.matches("spark.driver.extraJavaOptions=.*ParallelGC.* -Da=b"))
        .noneMatch(word -> word.contains("Tier4"));
  }

  @Test
  void takesSettingsFromConfThenTheConfigFileThenTheCommandLine(@TempDir Path folder)
      throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("a.properties"),
            "master = yarn\nconf = spark.a=file\nconf = spark.b=x \\\n  y\nconf=spark.yarn.maxAppAttempts=2\n");
    assertThat(words("fit", "--config", config.toString(), "--conf=spark.a=line"))
        .startsWith("submit", "yarn", "", "--master", "yarn", "--deploy-mode", "client")
        .containsSubsequence(
            "spark.a=line",
            "spark.b=x y",
            "spark.yarn.maxAppAttempts=2",
            "spark.yarn.submit.waitAppCompletion=true",
            "mom.job.Main",
            "mom.jar",
            "fit")
        .doesNotContain("spark.a=file", "--config");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit --input master.csv",
        "fit --master yarn --help",
        "fit --master yarn --nonsense",
        "fit --master"
      })
  void leavesOtherCommandLinesToOneJvm(String line) throws IOException {
    assertThat(words(line.split(" "))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "fit --master sc://127.0.0.1:15002, Spark Connect has no RDDs",
    "fit --conf spark.remote=sc://127.0.0.1, Spark Connect has no RDDs",
    "fit --master locale, is not one of",
    "fit --master spark://host, is not one of",
    "fit --master local[2] --deploy-mode cluster --output /run, of a cluster",
    "fit --master yarn --deploy-mode cluster --output run, absolute path",
    "inspect --master yarn --conf spark.submit.deployMode=cluster, absolute path"
  })
  void refusesWhatSparkSubmitWouldAnswerWithAStackTrace(String line, String remedy)
      throws IOException {
    List<String> words = words(line.split(" "));
    assertThat(words.get(0)).isEqualTo("refuse");
    assertThat(words.get(1)).contains(remedy);
  }
}
