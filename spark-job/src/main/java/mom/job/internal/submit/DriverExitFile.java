package mom.job.internal.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mom.job.internal.BadInputException;
import mom.job.internal.cli.Placement;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.spark.HadoopClient;
import mom.job.internal.storage.Retry;
import mom.job.internal.storage.Storage;

/**
 * The exit code and last messages of a driver on the cluster. No cluster manager returns them, so
 * the driver leaves them in a hidden file beside the output.
 */
public record DriverExitFile(int exitCode, String out, String err) {
  private static final String SEPARATOR = "\0";

  /** Takes the file, and then the command line; prints the outcome and exits with its code. */
  public static void main(String[] args) {
    DriverExitFile outcome = take(args[0], List.of(args).subList(1, args.length));
    System.out.writeBytes(outcome.out.getBytes(UTF_8));
    System.err.writeBytes(outcome.err.getBytes(UTF_8));
    System.out.flush();
    System.exit(outcome.exitCode);
  }

  /** In the driver, spark-submit's settings are system properties. */
  void save(String file) throws IOException {
    Map<String, String> settings = new HashMap<>();
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> settings.put(key, System.getProperty(key, "")));
    String text = exitCode + SEPARATOR + out.replace(SEPARATOR, "") + SEPARATOR + err;
    Retry.run(() -> HadoopClient.storage(settings).writeText(file, text));
  }

  private static DriverExitFile take(String file, List<String> arguments) {
    try {
      Storage storage = HadoopClient.storage(SparkSettings.of(Placement.of(arguments)));
      StringBuilder text = new StringBuilder();
      Retry.run(() -> text.append(storage.readText(file)));
      remove(storage, file);
      String[] parts = text.toString().split(SEPARATOR, 3);
      return new DriverExitFile(Integer.parseInt(parts[0]), parts[1], parts[2]);
    } catch (IOException | BadInputException e) {
      return new DriverExitFile(
          ExitStatus.FAILED,
          "",
          "mom: error: the driver left no exit code ("
              + e
              + "); it did not start, was killed, or"
              + " cannot write an --output that this machine sees. Read its log on the cluster, under the id that was printed at submission.\n");
    }
  }

  private static void remove(Storage storage, String file) {
    try {
      storage.delete(file);
    } catch (IOException leftover) {
      // A hidden file that stays behind must not change the driver's exit code.
    }
  }
}
