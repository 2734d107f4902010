package mom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import javax.tools.ToolProvider;
import mom.model.ModelJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's examples are taken from its pages and run. */
class ManualTest {
  private static List<String> blocks(String page, String language) throws IOException {
    // The job's tests run what needs Spark.
    String text = Files.readString(Path.of("..", "docs", page)).split("## Spark ML", 2)[0];
    return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @Test
  void theModelFormatsExamplesAreModels() throws IOException {
    assertThat(blocks("formats.md", "json"))
        .isNotEmpty()
        .allSatisfy(json -> assertThat(ModelJson.readAny(new StringReader(json))).hasSize(1));
  }

  @Test
  void theLibrarysExamplesRunAndPrintWhatThePageSays(@TempDir Path folder) throws Exception {
    Map<Boolean, List<String>> lines =
        blocks("library.md", "java").stream()
            .flatMap(String::lines)
            .collect(Collectors.partitioningBy(line -> line.startsWith("import ")));
    Path source =
        Files.writeString(
            folder.resolve("Examples.java"),
            String.join("\n", lines.get(true))
                + "public class Examples { public static void run(double[] closes, Path file, java.io.PrintStream out) throws Exception {\n"
                + String.join("\n", lines.get(false))
                    .replace("System.out.printf(", "out.printf(java.util.Locale.ROOT, ")
                + "\n}}");
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();

    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Path file = folder.resolve("model.json");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Examples")
          .getMethod("run", double[].class, Path.class, PrintStream.class)
          .invoke(null, randomWalk(), file, new PrintStream(printed, true, UTF_8));
    }
    assertThat(ModelJson.load(file).fit().orElseThrow().observations()).isEqualTo(499);
    assertThat(printed.toString(UTF_8).lines())
        .containsExactlyElementsOf(String.join("", blocks("library.md", "text")).lines().toList());
  }

  private static double[] randomWalk() {
    Random random = new Random(1);
    return DoubleStream.iterate(100, close -> close * Math.exp(0.01 * random.nextGaussian()))
        .limit(500)
        .toArray();
  }
}
