package mom.job.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import mom.job.internal.BadInputException;
import mom.job.internal.cli.Cli;
import mom.job.internal.cli.Console;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.RunDirectory;
import mom.job.testing.Folders;
import mom.job.testing.ObjectStore;
import mom.job.testing.Prices;
import org.apache.hadoop.fs.FSDataInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HadoopStorageTest {
  /** A store whose client fails to connect as it starts. */
  public static final class Unreachable extends org.apache.hadoop.fs.RawLocalFileSystem {
    @Override
    public void initialize(java.net.URI uri, org.apache.hadoop.conf.Configuration settings)
        throws IOException {
      throw new java.net.ConnectException("Connection refused");
    }
  }

  /** Local files under the scheme {@code refusing}, which denies one opening of {@code b.csv}. */
  public static final class Refusing extends org.apache.hadoop.fs.RawLocalFileSystem {
    static final AtomicInteger OPENINGS_LEFT = new AtomicInteger();

    @Override
    public java.net.URI getUri() {
      return java.net.URI.create("refusing:///");
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path path, int buffer) throws IOException {
      if (path.getName().equals("b.csv") && OPENINGS_LEFT.getAndDecrement() == 0) {
        throw new AccessDeniedException(path.toString(), null, "403");
      }
      return super.open(path, buffer);
    }
  }

  /** Answers as Azure's connector does, whose host here says what kind of account it is. */
  public static final class Azure extends org.apache.hadoop.fs.RawLocalFileSystem {
    private java.net.URI account = java.net.URI.create("abfs://flat");

    @Override
    public void initialize(java.net.URI uri, org.apache.hadoop.conf.Configuration settings) {
      account = uri;
    }

    @Override
    public java.net.URI getUri() {
      return account == null ? super.getUri() : account;
    }

    @Override
    public boolean hasPathCapability(org.apache.hadoop.fs.Path path, String capability) {
      return capability.equals("fs.capability.paths.acls") && !account.getHost().equals("flat");
    }
  }

  private final Storage storage =
      HadoopClient.storage(
          Map.of(
              ObjectStore.SETTING,
              ObjectStore.class.getName(),
              "spark.hadoop.fs.refusing.impl",
              Refusing.class.getName(),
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

  @Test
  void aRefusedReadPublishesNothing(@TempDir Path folder) throws IOException {
    Path prices = Files.createDirectory(folder.resolve("prices"));
    for (String id : List.of("a", "b")) {
      Files.writeString(prices.resolve(id + ".csv"), Prices.csv(Prices.lines(30, id)));
    }
    Path run = folder.resolve("run");
    // On threads, which open no Spark for a path without a scheme.
    Storage files =
        HadoopClient.storage(
            Map.of(
                "spark.hadoop.fs.refusing.impl",
                Refusing.class.getName(),
                "spark.hadoop.fs.defaultFS",
                "refusing:///"));
    for (int openings = 0; ; openings++) {
      Refusing.OPENINGS_LEFT.set(openings);
      ByteArrayOutputStream said = new ByteArrayOutputStream();
      int exitCode =
          Cli.run(
              List.of("fit", "--input", prices.toString(), "--output", run.toString()),
              new Console(InputStream.nullInputStream(), said, said, files));
      if (Refusing.OPENINGS_LEFT.get() >= 0) {
        assertThat(exitCode).as("%s", said).isZero();
        assertThat(openings).isPositive();
        return;
      }
      assertThat(exitCode).as("%s", said).isEqualTo(1);
      assertThat(said.toString(UTF_8)).contains("refused to read", "b.csv");
      assertThat(run).doesNotExist();
    }
  }

  @Test
  void opensAPartOfAListedFile(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("b.csv"), "0123456789");
    Storage.Entry file = storage.list("refusing:" + folder).get(0);
    Refusing.OPENINGS_LEFT.set(1);
    try (InputStream part = storage.open(file, 3, 4)) {
      assertThat(part.readNBytes(4)).asString(UTF_8).isEqualTo("3456");
    }
    assertThatThrownBy(() -> storage.open(file, 3, 4)).hasMessageContaining("refused to read");
  }

  @ParameterizedTest
  @CsvSource({
    "abfs://hierarchical/run, true",
    "abfs://flat/run, false",
    "ofs://ozone/volume/bucket/run, false",
    "viewfs://table/azure/new/run, true",
    "viewfs://table/objects/new/run, false"
  })
  void knowsWhichStoresRenameAFolderInOneStep(String path, boolean atomic, @TempDir Path folder)
      throws IOException {
    String link = "spark.hadoop.fs.viewfs.mounttable.table.link.";
    Storage stores =
        HadoopClient.storage(
            Map.of(
                ObjectStore.SETTING,
                ObjectStore.class.getName(),
                "spark.hadoop.fs.abfs.impl",
                Azure.class.getName(),
                "spark.hadoop.fs.ofs.impl",
                Azure.class.getName(),
                "spark.hadoop.fs.viewfs.impl.disable.cache",
                "true",
                link + "/azure",
                "abfs://hierarchical" + folder,
                link + "/objects",
                "store:" + folder));
    assertThat(stores.renamesAtomically(path)).isEqualTo(atomic);
  }
}
