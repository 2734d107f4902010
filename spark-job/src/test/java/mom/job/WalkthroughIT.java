package mom.job;

import java.nio.file.Path;
import java.util.Optional;
import mom.job.testing.Script;
import mom.job.testing.Walkthrough;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Runs the manual's commands in Bash as they stand, those for Spark and the night included. */
class WalkthroughIT {
  @ParameterizedTest
  @FieldSource("mom.job.testing.Walkthrough#PAGES")
  void thePageShowsWhatItsCommandsGive(String page, @TempDir Path folder) throws Exception {
    Walkthrough.follow(
        page, folder, (script, in) -> Optional.of(Script.of("bash", "-ec", script).in(in).run()));
  }
}
