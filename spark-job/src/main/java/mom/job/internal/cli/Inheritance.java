package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import mom.job.internal.command.Invocation;
import mom.job.internal.store.StoredRun;
import picocli.CommandLine;

/** Takes over from the previous run those options of a model's shape that were not given again. */
final class Inheritance {
  private static final List<String> OF_SYMBOLS = List.of("encode", "bins", "binning", "edges");
  private static final List<String> OF_HISTORY = List.of("order", "observations");

  private Inheritance() {}

  static void apply(CommandLine.Model.CommandSpec command, StoredRun previous, Console console) {
    Invocation now = GivenOptions.invocation(command);
    List<String> names = new ArrayList<>(List.of("states"));
    Object encode = now.settings().get("encode");
    if (encode == null || StoredRun.texts(encode).equals(previous.settings().get("encode"))) {
      names.addAll(OF_SYMBOLS);
    }
    if (Collections.disjoint(now.given(), OF_HISTORY)) {
      names.addAll(OF_HISTORY);
    }
    List<String> arguments = new ArrayList<>(List.of(command.name()));
    for (String name : names) {
      if (!GivenOptions.overrules(now.given(), name)) {
        previous
            .settings()
            .getOrDefault(name, List.of())
            .forEach(value -> arguments.add("--" + name + "=" + value));
      }
    }
    if (arguments.size() > 1) {
      console.note(
          "as in the previous run: " + String.join(" ", arguments.subList(1, arguments.size())));
      for (CommandLine.Model.OptionSpec option :
          Commands.parse(arguments, console).matchedOptions()) {
        command.findOption(option.longestName()).setValue(option.getValue());
      }
    }
  }
}
