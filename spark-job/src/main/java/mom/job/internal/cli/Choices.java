package mom.job.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mom.job.internal.EnumNames;
import picocli.CommandLine;

/** Options whose value is one of a few words. */
final class Choices {
  private Choices() {}

  /** Teaches a parser the words of every enum that its commands' options use. */
  static void register(CommandLine parser) {
    parser.getSubcommands().values().stream()
        .flatMap(command -> command.getCommandSpec().options().stream())
        .map(option -> option.auxiliaryTypes()[0])
        .filter(Class::isEnum)
        .distinct()
        .toList()
        .forEach(type -> register(parser, type));
  }

  private static <T> void register(CommandLine parser, Class<T> type) {
    List<String> words = wordsOf(type);
    parser.registerConverter(
        type,
        text -> {
          int index = words.indexOf(text.strip().toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new CommandLine.TypeConversionException(
                "\"" + text + "\" is not one of " + String.join(", ", words));
          }
          return type.getEnumConstants()[index];
        });
  }

  static List<String> wordsOf(Class<?> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(constant -> EnumNames.of((Enum<?>) constant))
        .toList();
  }
}
