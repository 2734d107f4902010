package mom.job.internal.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.input.LabelsFile;
import mom.job.internal.pipeline.fit.StartFiles;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.StoredRun;
import mom.model.Model;
import mom.model.ModelException;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where training begins. */
final class StartFlags {
  @Option(
      names = "--init",
      paramLabel = "M",
      description = "Start from this run directory or model file.")
  @Nullable String init;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Start from labelled periods: from,to,state and optionally id.")
  @Nullable String labels;

  @Option(
      names = "--known-states",
      paramLabel = "FILE",
      description =
          "Hold the states of these periods fixed throughout training: from,to,state and optionally id.")
  @Nullable String known;

  @Option(
      names = "--start-p",
      paramLabel = "ROWS",
      description = "The start of p, such as \"0.9,0.1;0.01,0.99\".")
  @Nullable String startP;

  /** Checks what can be checked before any file is read. */
  void check(List<Integer> states) {
    Checks.require(init == null || labels == null, "give --init or --labels, not both");
    Checks.require(
        states.size() <= 1 || (init == null && labels == null && startP == null),
        "a given start fixes the number of states; give --states one number");
    double[][] p = p();
    if (p != null && !states.isEmpty()) {
      Checks.require(
          states.get(0) == p.length,
          "--start-p has " + p.length + " rows, but --states is " + states.get(0));
    }
  }

  private double @Nullable [][] p() {
    if (startP == null) {
      return null;
    }
    double[][] p =
        Arrays.stream(startP.split(";", 0))
            .map(row -> Checks.numbers(row, "--start-p"))
            .toArray(double[][]::new);
    try {
      RegimeModel.checkTransitions(p);
    } catch (ModelException e) {
      throw new BadInputException("--start-p: " + e.getMessage(), e);
    }
    return p;
  }

  StartFiles read(Storage storage, SourceFlags source, List<Integer> states) throws IOException {
    double[][] p = p();
    int most = p != null ? p.length : states.isEmpty() ? Model.MAX_STATES : states.get(0);
    LabelsFile periods = periods(storage, "--labels", labels, source, most);
    LabelsFile fixed = periods(storage, "--known-states", known, source, most);
    StoredRun models = init == null ? null : StoredRun.read(storage, "--init", init);
    if (models != null) {
      source.columns.follow(models);
    }
    return new StartFiles(models, periods, fixed, p);
  }

  private static @Nullable LabelsFile periods(
      Storage storage, String option, @Nullable String path, SourceFlags source, int states) {
    if (path == null) {
      return null;
    }
    LabelsFile periods = LabelsFile.read(storage, option, path, source.options(List.of()));
    periods.requireStatesBelow(states);
    return periods;
  }
}
