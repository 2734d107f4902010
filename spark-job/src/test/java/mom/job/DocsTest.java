package mom.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import mom.job.testing.Folders;
import mom.job.testing.LocalSpark;
import mom.job.testing.Script;
import org.apache.spark.sql.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the product. */
class DocsTest {
  private static final Path DOCS = Script.ROOT.resolve("docs");

  @TempDir Path folder;

  private static List<Path> pages() throws IOException {
    return Stream.concat(
            Stream.of("README.md", "CONTRIBUTING.md", "benchmarks/README.md", "examples/README.md")
                .map(Script.ROOT::resolve),
            Folders.names(DOCS).stream().filter(name -> name.endsWith(".md")).map(DOCS::resolve))
        .toList();
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Returns a page without its blocks of code, in which nothing is a link or a heading. */
  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  /** Returns the anchors that GitHub makes of a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return found("(?m)^#+ ([^\n]*)", prose(page)).stream()
        .map(
            heading ->
                heading
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    for (String link : found("]\\((?!https?:)([^)]+)", prose(page))) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertThat(target).as("%s links to %s", page, link).exists();
      if (parts.length > 1) {
        assertThat(anchors(target)).as("%s links to %s", page, link).contains(parts[1]);
      }
    }
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    String readme = Files.readString(Script.ROOT.resolve("README.md"));
    assertThat(found("\\(docs/([\\w-]+\\.md)\\)", readme.substring(readme.indexOf("## Manual"))))
        .containsExactlyInAnyOrderElementsOf(
            Folders.names(DOCS).stream().filter(name -> name.endsWith(".md")).toList());
  }

  @Test
  void theSparkMlExampleRuns() throws Exception {
    String example =
        found("## Spark ML.*?```java\n(.*?)```", Files.readString(DOCS.resolve("library.md")))
            .get(0);
    Path source = Files.writeString(folder.resolve("Regimes.java"), example);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    Dataset<?> prices =
        LocalSpark.session()
            .read()
            .option("inferSchema", true)
            .option("header", true)
            .csv(Script.ROOT.resolve("examples/prices.csv").toString());
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Dataset<?> regimes =
          (Dataset<?>)
              loader.loadClass("Regimes").getMethod("of", Dataset.class).invoke(null, prices);
      assertThat(regimes.where("regime_state in (0, 1)").count()).isEqualTo(4 * 999);
    }
  }
}
