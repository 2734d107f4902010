package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import mom.job.internal.command.Invocation;
import mom.job.internal.pipeline.fit.ObservationKind;
import mom.job.internal.store.StoredRun;
import mom.model.Emission;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Takes over from the previous run those options of a model's shape that were not given again. */
final class Inheritance {
  private static final List<String> OF_SYMBOLS = List.of("encode", "bins", "binning", "edges");
  private static final List<String> OF_HISTORY = List.of("order", "observations");

  private static final List<String> OF_REGRESSIONS =
      List.of(
          "order",
          "observations",
          "covariate",
          "transition-covariate",
          "scale-covariate",
          "scale-terms",
          "shared");

  private Inheritance() {}

  private static boolean isContinuous(@Nullable List<String> kind) {
    return kind != null
        && Arrays.stream(Emission.values())
            .anyMatch(emission -> kind.contains(emission.toString()));
  }

  /**
   * Returns the options that still mean what they did, given the new encoding and kind of model.
   */
  private static List<String> inheritable(Invocation now, StoredRun previous) {
    List<String> names = new ArrayList<>(List.of("states", "max-gap"));
    Object encode = now.settings().get("encode");
    if (encode == null || StoredRun.texts(encode).equals(previous.settings().get("encode"))) {
      names.addAll(OF_SYMBOLS);
    }
    Object kind = now.settings().get("observations");
    // A run that took its kind from a start has no such setting.
    List<String> previousKind =
        previous
            .settings()
            .getOrDefault("observations", List.of(ObservationKind.of(previous.first()).toString()));
    boolean sameKind = kind == null || StoredRun.texts(kind).equals(previousKind);
    if (isContinuous(previousKind) || isContinuous(kind == null ? null : StoredRun.texts(kind))) {
      if (sameKind) {
        names.addAll(OF_REGRESSIONS);
      } else {
        // States and bins mean something else in another kind of model.
        names.retainAll(List.of("encode", "max-gap"));
      }
    } else if (Collections.disjoint(now.given(), OF_HISTORY)) {
      names.addAll(OF_HISTORY);
    }
    return names;
  }

  static void apply(CommandLine.Model.CommandSpec command, StoredRun previous, Console console) {
    List<String> arguments = new ArrayList<>(List.of(command.name()));
    for (String name : inheritable(GivenOptions.invocation(command), previous)) {
      if (!GivenOptions.overrules(command, name)) {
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
