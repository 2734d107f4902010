package mom.job;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mom.job.testing.Mom;
import mom.job.testing.Script;
import mom.job.testing.Walkthrough;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Runs the manual's quick commands inside this JVM. {@link WalkthroughIT} runs the others too. */
class WalkthroughTest {
  private static final Pattern ONE_COMMAND =
      Pattern.compile(
          "submit/mom (?<words>[^\n<]*)(?:<<END \\| cut -d, -f(?<fields>[\\d,]+)\n(?<input>.*)END)?\n",
          Pattern.DOTALL);

  private static final Set<String> PATH_OPTIONS = Set.of("--input", "--output", "--model");

  @ParameterizedTest
  @FieldSource("mom.job.testing.Walkthrough#PAGES")
  void thePageShowsWhatItsCommandsGive(String page, @TempDir Path folder) throws Exception {
    Walkthrough.follow(page, folder, WalkthroughTest::runInProcess);
  }

  private static Optional<Script.Result> runInProcess(String script, Path folder) {
    Matcher command = ONE_COMMAND.matcher(script.replace("\\\n", ""));
    if (!command.matches() || script.contains("--master")) {
      return Optional.empty();
    }
    List<String> words = new ArrayList<>(Mom.words(command.group("words")));
    for (int i = 1; i < words.size(); i++) {
      if (PATH_OPTIONS.contains(words.get(i - 1))) {
        words.set(i, folder.resolve(words.get(i)).toString());
      }
    }
    if (command.group("input") == null) {
      return Optional.of(Mom.run(words));
    }
    Script.Result result = Mom.reading(command.group("input"), words).expect(0);
    return Optional.of(
        new Script.Result(0, cut(result.out(), command.group("fields")), result.err()));
  }

  private static String cut(String csv, String fields) {
    return csv.lines()
        .map(
            line ->
                Stream.of(fields.split(","))
                    .map(field -> line.split(",", -1)[Integer.parseInt(field) - 1])
                    .collect(joining(",", "", "\n")))
        .collect(joining());
  }
}
