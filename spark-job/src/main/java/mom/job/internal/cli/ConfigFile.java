package mom.job.internal.cli;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.input.TextFiles;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The option {@code --config}: a properties file whose keys are long option names. */
final class ConfigFile {
  /** In a value, stands for the folder that holds the file. */
  private static final String OWN_FOLDER = "${config}";

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Options as name=value lines. The command line wins.")
  @Nullable String path;

  /** Keeps every line, since an option such as {@code input} may be repeated. */
  private static final class Lines extends Properties {
    private static final long serialVersionUID = 1;
    private final transient List<Map.Entry<String, String>> entries = new ArrayList<>();

    @Override
    public synchronized @Nullable Object put(Object key, Object value) {
      String text = value.toString();
      entries.add(
          Map.entry(
              key.toString().replaceFirst("^--", ""),
              text.isBlank() ? text : text.strip().replaceFirst("^([\"'])(.*)\\1$", "$2")));
      return null;
    }
  }

  /** Parses the command again with its file's options added, if it names a file. */
  static CommandLine.ParseResult merge(CommandLine.ParseResult parsed, Console console) {
    String file = parsed.matchedOptionValue("--config", "");
    if (file.isEmpty()) {
      return parsed;
    }
    CommandLine.Model.CommandSpec command = parsed.commandSpec();
    List<String> added = new ArrayList<>(List.of(command.name()));
    for (Map.Entry<String, String> line : read(file)) {
      String name = line.getKey();
      String value =
          line.getValue()
              .replace(
                  OWN_FOLDER,
                  Path.of(file).toAbsolutePath().resolveSibling("").normalize().toString());
      CommandLine.Model.OptionSpec option = command.optionsMap().get("--" + name);
      Checks.require(!name.equals("config"), file + ": one --config file cannot name another");
      if (option == null) {
        Checks.require(
            isOptionElsewhere(name),
            file + ": \"" + name + "\" is not an option; see mom " + command.name() + " --help");
      } else if (name.equals("conf") || !GivenOptions.overrules(command, name)) {
        added.add("--" + name + (option.arity().max() == 0 && value.isEmpty() ? "" : "=" + value));
      }
    }
    try {
      added.addAll(parsed.originalArgs().subList(1, parsed.originalArgs().size()));
      return Commands.parse(added, console);
    } catch (ParameterException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** One file may serve several commands, each of which takes what concerns it. */
  private static boolean isOptionElsewhere(String name) {
    return Commands.all().getSubcommands().values().stream()
        .anyMatch(other -> other.getCommandSpec().optionsMap().containsKey("--" + name));
  }

  private static List<Map.Entry<String, String>> read(String file) {
    Storage storage = new LocalStorage();
    Lines lines = new Lines();
    try {
      Checks.require(storage.exists(file), "--config " + file + " does not exist");
      try (Reader text = TextFiles.open(storage, file)) {
        lines.load(text);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("cannot read --config " + file + ": " + e.getMessage(), e);
    }
    return lines.entries;
  }
}
