package mom.job.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import mom.job.internal.command.Version;
import mom.job.internal.dataset.Maps;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The list of commands, and the parser that they share. */
@Command(
    name = "mom",
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    description = "Finds hidden regimes in prices and categories with Markov Observation Models.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  mom fit --input prices.csv --output run",
      "  mom evaluate --input prices.csv --output scores",
      "  mom fit --help",
      "",
      "Exit codes: 0 done; 1 failed; 2 bad options or input; 3 some series failed."
    })
final class Commands {
  private static final int HELP_WIDTH = 100;
  private static final Map<String, Supplier<Action>> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put("fit", FitCommand::new);
    BY_NAME.put("apply", ApplyCommand::new);
    BY_NAME.put("evaluate", EvaluateCommand::new);
    BY_NAME.put("track", TrackCommand::new);
    BY_NAME.put("simulate", SimulateCommand::new);
    BY_NAME.put("inspect", InspectCommand::new);
    BY_NAME.put("completion", CompletionCommand::new);
  }

  private Commands() {}

  static Set<String> names() {
    return BY_NAME.keySet();
  }

  /** A parser that knows every command. */
  static CommandLine all() {
    return parser(names());
  }

  /** Returns what was parsed for the command that the arguments name, or else for {@code mom}. */
  static CommandLine.ParseResult parse(List<String> arguments, Console console) {
    // Reading the options of one command only saves start-up time.
    boolean named = !arguments.isEmpty() && BY_NAME.containsKey(arguments.get(0));
    CommandLine.ParseResult parsed =
        parser(named ? Set.of(arguments.get(0)) : names())
            .setOut(Console.writerOn(console.out()))
            .parseArgs(arguments.toArray(String[]::new));
    return parsed.hasSubcommand() ? parsed.subcommand() : parsed;
  }

  private static CommandLine parser(Set<String> commands) {
    CommandLine parser = new CommandLine(new Commands());
    parser.getCommandSpec().versionProvider(Commands::version);
    for (String name : commands) {
      CommandLine command = new CommandLine(Maps.at(BY_NAME, name).get());
      command.getCommandSpec().mixinStandardHelpOptions(true).versionProvider(Commands::version);
      command
          .getCommandSpec()
          .usageMessage()
          .sortOptions(false)
          .abbreviateSynopsis(true)
          .footerHeading("%nExamples:%n");
      command
          .getHelpSectionMap()
          .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionGroups::render);
      parser.addSubcommand(name, command);
    }
    Choices.register(parser);
    return parser
        .setExpandAtFiles(false)
        .setUsageHelpWidth(HELP_WIDTH)
        .setUsageHelpLongOptionsMaxWidth(28);
  }

  private static String[] version() {
    return new String[] {"mom " + Version.current()};
  }
}
