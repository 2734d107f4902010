package mom.job.internal.cli;

import java.io.IOException;
import mom.job.internal.Checks;
import mom.job.internal.command.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Draw series from models, and print id, time, symbol, state and any value.",
    footer = "  mom simulate --model run --length 1000 --series 3 --seed 7 > simulated.csv")
final class SimulateCommand implements Action {
  @Mixin ModelFlag model;

  @Option(names = "--length", paramLabel = "N", description = "Steps in each series.")
  @Nullable Long length;

  @Option(
      names = "--series",
      paramLabel = "S",
      description = "Series for each model, or under --from-last for each series. Default: 1.")
  int series = 1;

  @Option(names = "--seed", paramLabel = "N", description = "Decides the draws. Default: 0.")
  long seed;

  @Option(
      names = "--from-last",
      description = "Go on from each series' last filter and value in the run, as risk.csv does.")
  boolean fromLast;

  @Mixin ConfigFile config;

  @Override
  public int run(Console console) throws IOException {
    long steps = Checks.present(length, "--length N");
    Checks.within(steps, 1, Long.MAX_VALUE, "--length");
    Checks.within(series, 1, Integer.MAX_VALUE, "--series");
    if (fromLast) {
      return Simulation.printFromLast(
          model.readLocal(), steps, series, seed, console.out(), console::note);
    }
    Simulation.print(model.readLocal().models().values(), steps, series, seed, console.out());
    return 0;
  }
}
