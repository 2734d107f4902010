package mom.job.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mom.job.testing.Script;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The manual's list of options is generated from the command. */
class OptionsPageTest {
  private static final Path PAGE = Script.ROOT.resolve("docs/commands.md");
  private static final String MARK =
      "<!-- The rest of this page is generated from the command. -->\n";

  @Test
  void thePageListsTheCommandsOptions() throws IOException {
    String page = Files.readString(PAGE);
    assertThat(page).contains(MARK);
    String wanted = page.substring(0, page.indexOf(MARK)) + MARK + options();
    if (System.getProperty("regenerate") != null) {
      Files.writeString(PAGE, wanted);
    }
    assertThat(Files.readString(PAGE).lines())
        .as(
            "regenerate docs/commands.md with: mvn -pl spark-job -am test -Dtest=OptionsPageTest -Dregenerate")
        .containsExactlyElementsOf(wanted.lines().toList());
  }

  /** Lists each option once, under the names of the commands that take it. */
  private static String options() {
    Map<String, List<String>> commandsByLine = new LinkedHashMap<>();
    for (CommandLine command : Commands.all().getSubcommands().values()) {
      for (OptionSpec option : command.getCommandSpec().options()) {
        if (!option.hidden() && !option.usageHelp() && !option.versionHelp()) {
          commandsByLine
              .computeIfAbsent(line(option), unused -> new ArrayList<>())
              .add(command.getCommandName());
        }
      }
    }
    Map<String, String> linesByHeading = new LinkedHashMap<>();
    commandsByLine.forEach(
        (line, commands) ->
            linesByHeading.merge(String.join(", ", commands), line, String::concat));
    StringBuilder text = new StringBuilder();
    linesByHeading.forEach((heading, lines) -> text.append("\n### " + heading + "\n\n" + lines));
    return text.toString();
  }

  private static String line(OptionSpec option) {
    String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
    String more = option.splitRegex().isEmpty() ? "" : ",…";
    String meaning = String.join(" ", option.description()).replaceAll("--[a-z-]+", "`$0`");
    return "- `" + option.longestName() + value + more + "`: " + meaning + "\n";
  }
}
