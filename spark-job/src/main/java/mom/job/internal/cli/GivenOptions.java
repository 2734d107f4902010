package mom.job.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mom.job.internal.EnumNames;
import mom.job.internal.command.Invocation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options of a parsed command, by their long names without the dashes. */
final class GivenOptions {
  /** Options that rule each other out: one from a weaker source gives way to the other. */
  private static final List<Set<String>> ALTERNATIVES =
      List.of(
          Set.of("edges", "bins"),
          Set.of("edges", "binning"),
          Set.of("edges", "bins-per-series"),
          Set.of("header", "no-header"),
          Set.of("wide", "sequence-rows"),
          Set.of("wide", "id"),
          Set.of("pool", "pool-by"),
          Set.of("input", "table"),
          Set.of("init", "labels"));

  /** Spark's own pattern for settings that must not be shown. */
  private static final Pattern SECRET = Pattern.compile("(?i)secret|password|token|key|credential");

  private GivenOptions() {}

  static String nameOf(CommandLine.Model.OptionSpec option) {
    return option.longestName().substring(2);
  }

  static Set<String> names(CommandLine.Model.CommandSpec command) {
    return command.commandLine().getParseResult().matchedOptions().stream()
        .map(GivenOptions::nameOf)
        .collect(Collectors.toSet());
  }

  /**
   * Whether an option from a weaker source is overruled by one that was given. A flag given as
   * false overrules only itself.
   */
  static boolean overrules(CommandLine.Model.CommandSpec command, String name) {
    for (CommandLine.Model.OptionSpec option :
        command.commandLine().getParseResult().matchedOptions()) {
      String given = nameOf(option);
      if (given.equals(name)
          || (!Objects.equals(option.getValue(), false)
              && ALTERNATIVES.contains(Set.of(given, name)))) {
        return true;
      }
    }
    return false;
  }

  static Invocation invocation(CommandLine.Model.CommandSpec command) {
    Map<String, @Nullable Object> settings = new LinkedHashMap<>();
    for (CommandLine.Model.OptionSpec option : command.options()) {
      if (!option.usageHelp() && !option.versionHelp()) {
        settings.put(nameOf(option), plain(option.getValue()));
      }
    }
    return new Invocation(command.name(), settings, names(command));
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Map<?, ?> conf) {
      return plain(
          conf.entrySet().stream()
              .map(
                  entry ->
                      SECRET.matcher(entry.toString()).find()
                          ? entry.getKey() + "=(hidden)"
                          : entry.toString())
              .toList());
    } else if (value instanceof List<?> items) {
      return items.isEmpty() ? null : items.stream().map(GivenOptions::plain).toList();
    }
    return value instanceof Enum<?> constant ? EnumNames.of(constant) : value;
  }
}
