package mom.job.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.RunDirectory;
import mom.job.testing.Folders;
import mom.job.testing.ObjectStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HadoopStorageTest {
  /** A store whose client fails to connect as it starts. */
  public static final class Unreachable extends org.apache.hadoop.fs.RawLocalFileSystem {
    @Override
    public void initialize(java.net.URI uri, org.apache.hadoop.conf.Configuration settings)
        throws IOException {
      throw new java.net.ConnectException("Connection refused");
    }
  }

  private final Storage storage =
      HadoopStorage.withoutSpark(
          Map.of(
              ObjectStore.SETTING,
              ObjectStore.class.getName(),
              "spark.hadoop.fs.down.impl",
              Unreachable.class.getName()));

  @Test
  void replacesASmallFileWithoutDeletingItFirst(@TempDir Path folder) throws IOException {
    storage.writeText("store:" + folder + "/latest.txt", "old");
    storage.writeText("store:" + folder + "/latest.txt", "new");
    assertThat(Folders.texts(folder)).isEqualTo(Map.of("latest.txt", "new"));
    assertThat(ObjectStore.DELETED).contains("latest.txt.draft").doesNotContain("latest.txt");
  }

  @Test
  void tellsAStoreThatIsDownFromABadUri() {
    assertThatThrownBy(() -> RunDirectory.open(storage, "down:/run", false, false))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("Connection refused");
    assertThatThrownBy(() -> RunDirectory.open(storage, "unknown:/run", false, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("connector");
  }
}
