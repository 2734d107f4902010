package mom.job.internal.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.cli.Placement;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.spark.HadoopClient;
import mom.job.internal.spark.SparkJars;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Lock;
import mom.job.internal.storage.Retry;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;

/** One night's fit, warm from the night before. */
@Command(
    name = "submit/nightly",
    customSynopsis = "submit/nightly --runs DIR [--date DATE] [--keep N] OPTIONS_OF_FIT...",
    description =
        "Fits into DIR/DATE, warm from the last good run, and points DIR/latest.txt at the newest.",
    footer = "%nExample: submit/nightly --runs /data/regimes --keep 30 --input /data/prices",
    sortOptions = false)
public final class Nightly implements Callable<Integer> {
  /** Runs {@code mom} and gives its exit code. */
  interface Launcher {
    int run(List<String> arguments) throws IOException, InterruptedException;
  }

  @Option(
      names = "--runs",
      required = true,
      paramLabel = "DIR",
      description = "Folder or Hadoop URI of the dated runs.")
  private String runs = "";

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "Names the run, as 2026-01-31. Default: today.")
  private LocalDate date = LocalDate.now(ZoneId.systemDefault());

  @Option(
      names = "--keep",
      paramLabel = "N",
      description = "Remove all but the newest N of its own runs.")
  private int keep = Integer.MAX_VALUE;

  @Option(names = "--overwrite", description = "Fit again if the date has its run already.")
  private boolean overwrite;

  @Option(
      names = "--previous",
      paramLabel = "DIR",
      description = "A run to start from while there is no earlier night.")
  private @Nullable String firstPrevious;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  @Unmatched private List<String> fitOptions = new ArrayList<>();

  private final Launcher launcher;
  private final Storage localFiles;
  private final PrintWriter err;

  private Nightly(Launcher launcher, Storage localFiles, PrintWriter err) {
    this.localFiles = localFiles;
    this.launcher = launcher;
    this.err = err;
  }

  /** The first argument is the path of {@code submit/mom}. */
  public static void main(String[] args) {
    Launcher script =
        arguments -> {
          List<String> command = new ArrayList<>(arguments);
          command.add(0, args[0]);
          Process fit = new ProcessBuilder(command).inheritIO().start();
          Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(fit)));
          return fit.waitFor();
        };
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    System.exit(run(script, new LocalStorage(), err, Arrays.copyOfRange(args, 1, args.length)));
  }

  private static void stop(Process fit) {
    fit.destroy();
    fit.onExit().join();
  }

  static int run(Launcher launcher, Storage localFiles, PrintWriter err, String... args) {
    return new CommandLine(new Nightly(launcher, localFiles, err))
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(
            (e, unused) -> fail(err, e.getMessage() + "; see --help", ExitStatus.BAD_INPUT))
        .setExecutionExceptionHandler(
            (e, command, parsed) ->
                e instanceof BadInputException
                    ? fail(err, e.getMessage(), ExitStatus.BAD_INPUT)
                    : fail(err, e, ExitStatus.FAILED))
        .execute(args);
  }

  private static int fail(PrintWriter err, @Nullable Object message, int code) {
    err.println("nightly: " + message);
    return code;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Checks.require(keep >= 1, "--keep must be at least 1");
    Checks.require(
        date.getYear() >= 0 && date.getYear() <= 9999, "--date needs a year of four digits");
    Checks.require(
        fitOptions.stream().noneMatch(option -> option.matches("--output(=.*)?")),
        "leave out --output: the run goes into --runs, under its date");
    Optional<Placement> onSpark = Placement.of(fit());
    // Under spark-submit a plain path would lie on Hadoop's default file system.
    String folder =
        onSpark.isPresent() && !Storage.isUri(runs)
            ? "file:" + Path.of(runs).toAbsolutePath()
            : runs;
    Storage storage = localFiles;
    if (Storage.isUri(folder)) {
      SparkJars.require();
      storage = HadoopClient.storage(SparkSettings.of(onSpark));
    }
    NightlyRuns nights = new NightlyRuns(storage, folder);
    Lock lock =
        nights
            .lock()
            .orElseThrow(() -> new BadInputException("another nightly run is at work in " + runs));
    try {
      nights.checkPointer();
      int code = fitUnlessDone(nights, onSpark.filter(Placement::cluster).isPresent());
      if (ExitStatus.isSuccess(code)) {
        Retry.run(() -> recordPublication(nights, lock));
        removeOldRuns(nights);
      }
      return code;
    } finally {
      release(lock);
    }
  }

  private List<String> fit() {
    return Stream.concat(Stream.of("fit"), fitOptions.stream()).toList();
  }

  private int fitUnlessDone(NightlyRuns nights, boolean driverOnCluster)
      throws IOException, InterruptedException {
    Optional<NightlyRuns.State> before = nights.state(date);
    boolean failedBefore = before.equals(Optional.of(NightlyRuns.State.FAILED));
    if (nights.isForeign(date) && !(failedBefore && overwrite)) {
      throw new BadInputException(
          nights.run(date)
              + " exists and is not a nightly run; move it, "
              + (failedBefore ? "add --overwrite to replace it, " : "")
              + "or give another --date");
    }
    boolean published = nights.isPublished(date);
    // Tables are loaded after the publication, so only a fit's success shows that they are there.
    boolean loadsTables = Placement.loadsTables(fit());
    boolean unfinished = loadsTables && before.equals(Optional.of(NightlyRuns.State.STARTED));
    if (published && !overwrite && !unfinished) {
      err.println("nightly: " + nights.run(date) + " is there already; --overwrite fits it again");
      return nights.hasFailedSeries(date) ? ExitStatus.SOME_FAILED : 0;
    }
    boolean foreign = nights.isForeign(date);
    List<String> arguments = fitArguments(nights);
    if (!published || loadsTables) {
      nights.finishRemoval(date);
      nights.record(date, NightlyRuns.State.STARTED);
    }
    int code = launcher.run(arguments);
    if (ExitStatus.isSuccess(code)) {
      return code;
    }
    // FAILED gives the date up, so it is recorded only if no fit of this script can still publish.
    // One can if its launcher was killed, on an earlier try or on this one, or runs on a cluster.
    boolean killed = code > ExitStatus.SOME_FAILED;
    boolean mayPublish =
        killed || driverOnCluster || before.equals(Optional.of(NightlyRuns.State.STARTED));
    if (foreign || (!mayPublish && !nights.exists(date))) {
      nights.record(date, NightlyRuns.State.FAILED);
    }
    return killed ? ExitStatus.FAILED : code;
  }

  private List<String> fitArguments(NightlyRuns nights) throws IOException {
    // The fit needs --overwrite, since it may first complete a killed fit's publication.
    List<String> arguments =
        new ArrayList<>(List.of("fit", "--output", nights.run(date), "--overwrite"));
    nights
        .lastPublishedBefore(date)
        .map(nights::run)
        .or(() -> Optional.ofNullable(firstPrevious))
        .ifPresent(previous -> arguments.addAll(List.of("--previous", previous)));
    arguments.addAll(fitOptions);
    return arguments;
  }

  /** Enters the night in the ledger and moves the pointer, after checking that its run is there. */
  private void recordPublication(NightlyRuns nights, Lock lock) throws IOException {
    if (!lock.isHeld()) {
      throw new IOException("the lock on " + runs + " was lost, so the pointer was not moved");
    } else if (!nights.isPublished(date)) {
      throw new IOException("the fit reported success, but " + nights.run(date) + " holds no run");
    }
    nights.record(
        date,
        nights.hasFailedSeries(date)
            ? NightlyRuns.State.PUBLISHED_WITH_FAILURES
            : NightlyRuns.State.PUBLISHED);
    nights.pointAtNewest();
  }

  /** The night is published by now, so a failure here is only a warning. */
  private void removeOldRuns(NightlyRuns nights) {
    try {
      Retry.run(() -> nights.retain(keep, date, note -> err.println("nightly: " + note)));
    } catch (IOException e) {
      err.println(
          "nightly: warning: the next night will remove the old runs, since this one could not: "
              + e);
    }
  }

  private void release(Lock lock) {
    try {
      lock.close();
    } catch (IOException e) {
      err.println("nightly: warning: the lock could not be released, and will expire: " + e);
    }
  }
}
