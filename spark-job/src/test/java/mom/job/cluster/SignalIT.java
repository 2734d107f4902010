package mom.job.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import mom.job.testing.Folders;
import mom.job.testing.Mom;
import mom.job.testing.ObjectStore;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalIT {
  @Test
  void sigtermDuringPublicationToAnObjectStoreLetsItFinish(@TempDir Path folder) throws Exception {
    Path prices = Prices.write(folder, 100, "a");
    Published run = Mom.write("fit", prices, "--seed", 1);
    Path paused = folder.resolve("paused");
    try (Script.Running fit =
        Script.of(
                Path.of(System.getProperty("java.home"), "bin/java"),
                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(option -> option.startsWith("--add-opens"))
                    .toList(),
                "-XX:TieredStopAtLevel=1",
                "-D" + ObjectStore.SETTING + "=" + ObjectStore.class.getName(),
                "-D" + ObjectStore.PAUSE + "=" + paused,
                "-cp",
                System.getProperty("java.class.path"),
                "mom.job.Main",
                "fit",
                "--input",
                prices,
                "--output",
                "store:" + run,
                "--overwrite",
                "--seed",
                2)
            .start()) {
      fit.await("the publication", () -> Files.exists(paused));
      fit.process().destroy();
      assertThat(fit.finish().err())
          .contains("wrote store:")
          .doesNotContain("nothing was published", "\tat ");
    }
    assertThat(run.manifest().field("settings").field("seed").integer()).isEqualTo(2);
    assertThat(run.results()).isEqualTo(Mom.write("fit", prices, "--seed", 2).results());
    assertThat(Folders.names(folder)).noneMatch(name -> name.startsWith("."));
  }
}
