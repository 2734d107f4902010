package mom.job.internal.cli;

import mom.job.internal.Checks;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The stored models that a command works with. */
final class ModelFlag {
  @Option(names = "--model", paramLabel = "M", description = "A run directory or a model file.")
  @Nullable String path;

  String path() {
    return Checks.present(path, "--model M");
  }

  /** For the commands that start no Spark. */
  StoredRun readLocal() {
    Checks.require(
        !Storage.isUri(path()),
        "this command starts no Spark; copy " + path() + " to a local path");
    return StoredRun.read(new LocalStorage(), "--model", path());
  }
}
