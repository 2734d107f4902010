package mom.job.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mom.job.testing.Folders;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Script;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real executor processes, started by the launcher from the jars that the build resolved. */
class LocalClusterIT {
  private static final List<String> CLUSTER = List.of("--master", "local-cluster[2,1,1024]");

  @TempDir Path folder;

  /** Relative paths, which executors in their own folders must find all the same. */
  private Script fit(String output, Object... options) {
    return Script.mom(
            "fit",
            "--input",
            "my prices.csv",
            "--output",
            output,
            "--restarts",
            8,
            "--plain",
            "--tolerance",
            0,
            List.of(options))
        .in(folder);
  }

  @BeforeEach
  void writeInput() throws IOException {
    Files.writeString(
        folder.resolve("my prices.csv"),
        Prices.csv(Prices.lines(400, "a", "b", "c", "d", "e", "f")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--plan=task", "--plan=reduce"})
  void givesTheBytesOfThreads(String plan) throws Exception {
    fit("threads", "--max-iterations", 10).run().expect(0);
    Script.Result result =
        fit("spark", "--max-iterations", 10, plan, CLUSTER).withDefaultCompilers().run().expect(0);
    assertSameBytes();
    // The driver runs no E-step, so only the executors can have said this.
    assertThat(new Published(folder.resolve("spark")).manifest().field("kernel").text())
        .startsWith("scalar (too little work");
    assertThat(result.err().lines()).allMatch(line -> line.startsWith("mom: "));
    assertThat(Folders.names(folder)).containsExactly("my prices.csv", "spark", "threads");
  }

  @Test
  void aKilledDriverResumesAPoolToTheSameBytes() throws Exception {
    List<Object> pool = List.of("--pool", "--plan", "reduce", "--max-iterations", 60);
    fit("threads", pool).run().expect(0);
    try (Script.Running killed = fit("spark", pool, CLUSTER).start()) {
      killed.await("a checkpoint", this::hasCheckpoint);
      assertThat(fit("spark", pool).run().expect(2).err()).contains("another run is writing");
    }
    assertThat(folder.resolve("spark")).doesNotExist();
    assertThat(fit("spark", pool, "--resume", "--seed", 1).run().expect(2).err()).contains("seed");
    assertThat(fit("spark", pool, CLUSTER, "--resume").run().expect(0).err()).contains("resum");
    assertSameBytes();
    assertThat(Folders.names(folder)).containsExactly("my prices.csv", "spark", "threads");
  }

  private void assertSameBytes() throws IOException {
    assertThat(new Published(folder.resolve("spark")).results())
        .isEqualTo(new Published(folder.resolve("threads")).results());
  }

  private boolean hasCheckpoint() {
    try (Stream<Path> files = Files.walk(folder.resolve(".spark.mom/progress"))) {
      return files.anyMatch(file -> file.toString().endsWith(".bin"));
    } catch (IOException | UncheckedIOException notYet) {
      return false;
    }
  }
}
