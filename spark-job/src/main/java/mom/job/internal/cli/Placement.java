package mom.job.internal.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * Where a command line asks to be run, for the scripts that must know before it starts.
 *
 * @param output the run directory, if the command writes one
 * @param arguments the command line, with {@code --config} replaced by its file's options
 */
public record Placement(
    @Nullable String master,
    boolean cluster,
    Map<String, String> conf,
    @Nullable String output,
    List<String> arguments) {

  /** Gives nothing unless the options ask for spark-submit; the command itself reports bad ones. */
  public static Optional<Placement> of(List<String> arguments) {
    return parse(arguments)
        .filter(parsed -> !parsed.isUsageHelpRequested())
        .filter(
            parsed ->
                Stream.of("--master", "--deploy-mode", "--conf").anyMatch(parsed::hasMatchedOption))
        .map(Placement::of);
  }

  /** Whether the run goes into a catalog too. */
  public static boolean loadsTables(List<String> arguments) {
    return parse(arguments).filter(parsed -> parsed.hasMatchedOption("--output-table")).isPresent();
  }

  private static Optional<CommandLine.ParseResult> parse(List<String> arguments) {
    Console silent =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream());
    try {
      return Optional.of(ConfigFile.merge(Commands.parse(arguments, silent), silent));
    } catch (ParameterException | BadInputException e) {
      return Optional.empty();
    }
  }

  private static Placement of(CommandLine.ParseResult parsed) {
    Map<String, String> conf = parsed.matchedOptionValue("--conf", Map.of());
    EngineFlags.DeployMode mode = parsed.matchedOptionValue("--deploy-mode", null);
    return new Placement(
        parsed.matchedOptionValue("--master", conf.get("spark.master")),
        mode == null
            ? "cluster".equals(conf.get("spark.submit.deployMode"))
            : mode == EngineFlags.DeployMode.CLUSTER,
        conf,
        parsed.matchedOptionValue("--output", null),
        withoutConfig(parsed.originalArgs()));
  }

  private static List<String> withoutConfig(List<String> arguments) {
    List<String> kept = new ArrayList<>();
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      if (argument.equals("--config")) {
        rest.next();
      } else if (!argument.startsWith("--config=")) {
        kept.add(argument);
      }
    }
    return kept;
  }
}
