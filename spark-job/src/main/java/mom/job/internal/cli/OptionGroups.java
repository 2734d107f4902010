package mom.job.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Lists a command's options under headings, the common ones first. */
final class OptionGroups {
  /** A command with fewer options than this lists them plainly. */
  private static final int LEAST_OPTIONS = 16;

  private record Group(String heading, String names) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "Common options",
              "model input output overwrite states observations previous train refit-every window baselines config help version"),
          new Group(
              "Columns and rows",
              "id time value covariate transition-covariate scale-covariate high low volume wide sequence-rows from to missing duplicates bad-rows max-gap sheet table"),
          new Group(
              "Text formats",
              "header no-header delimiter decimal date-format charset missing-values"),
          new Group("Encoding", "encode bins binning edges bins-per-series rebin"),
          new Group(
              "Model", "select order shared scale-terms pool pool-by duration prior condition-on"),
          new Group(
              "Training",
              "restarts seed max-iterations tolerance plain init labels known-states start-p freeze"),
          new Group(
              "Results",
              "horizon quantiles future standard-errors viterbi format output-table no-regimes no-probabilities no-report"),
          new Group("Running", "threads resume verbose master deploy-mode conf plan"));

  private OptionGroups() {}

  /** Renders the list of options. One that no group names comes last. */
  static String render(CommandLine.Help help) {
    Map<String, CommandLine.Model.OptionSpec> left = new LinkedHashMap<>();
    help.commandSpec().options().stream()
        .filter(option -> !option.hidden())
        .forEach(option -> left.put(GivenOptions.nameOf(option), option));
    if (left.size() < LEAST_OPTIONS) {
      return help.optionList();
    }
    StringBuilder text = new StringBuilder();
    for (Group group : GROUPS) {
      text.append(
          section(
              help,
              group.heading(),
              Stream.of(group.names().split(" "))
                  .map(left::remove)
                  .filter(Objects::nonNull)
                  .toList()));
    }
    return text + section(help, "Other options", List.copyOf(left.values()));
  }

  private static String section(
      CommandLine.Help help, String heading, List<CommandLine.Model.OptionSpec> options) {
    return options.isEmpty()
        ? ""
        : help.createHeading("%n%s:%n", heading)
            + help.optionListExcludingGroups(
                options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
  }
}
