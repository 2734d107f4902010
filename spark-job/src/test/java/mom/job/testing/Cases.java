package mom.job.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Made-up inputs on which risk figures easily go wrong. */
public final class Cases {
  public static final List<String> VOLATILITY =
      List.of("--observations", "volatility", "--no-report");

  private Cases() {}

  /** Copies a case into a folder, where runs can be written beside it. */
  public static Path copy(String name, Path folder) throws IOException {
    return Files.copy(
        Path.of("src/test/resources/cases", name + ".csv"),
        folder.resolve(name + ".csv"),
        StandardCopyOption.REPLACE_EXISTING);
  }

  /** Returns a series' 1% quantile at a step from 1. */
  public static double quantile(Published run, String id, int step) {
    return run.table("risk", id).get(step - 1).number("quantile_01");
  }
}
