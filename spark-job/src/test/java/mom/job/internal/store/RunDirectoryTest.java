package mom.job.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;
import mom.job.testing.FailingStorage;
import mom.job.testing.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunDirectoryTest {
  private static final String MARK =
      """
      {"settings": {"a": [1]}, "format": 1, "product": "mom",
       "files": ["a.csv", "only-old.csv", "t.parquet/0", "z.csv"]}""";
  private static final Map<String, String> OLD =
      Map.of("run.json", MARK, "a.csv", "old", "only-old.csv", "old");
  private static final Map<String, String> NEW =
      Map.of("run.json", MARK + "\n", "a.csv", "new", "t.parquet/0", "new", "z.csv", "new");

  private final Storage local = new LocalStorage();
  @TempDir Path folder;

  private static void publish(Storage storage, Path output, Map<String, String> files)
      throws IOException {
    try (RunDirectory run = RunDirectory.open(storage, output.toString(), true, false)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        storage.writeText(Storage.child(run.staging(), file.getKey()), file.getValue());
      }
      run.publish();
    }
  }

  private RunDirectory open(String name, boolean overwrite, boolean resume) {
    return RunDirectory.open(local, folder.resolve(name).toString(), overwrite, resume);
  }

  @ParameterizedTest
  @CsvSource({
    "KILL,true",
    "KILL,false",
    "FULL_DISK,true",
    "FULL_DISK,false",
    "OUTAGE,true",
    "OUTAGE,false"
  })
  void aFaultAtAnyMomentLeavesTheOldOutputOrTheNew(FailingStorage.Fault fault, boolean atomic)
      throws IOException {
    Set<Map<String, String>> outcomes = new HashSet<>();
    for (int changes = 0; ; changes++) {
      Path output = folder.resolve(changes + "/run");
      publish(local, output, OLD);
      FailingStorage failing = new FailingStorage(fault, changes, atomic);
      boolean published = false;
      boolean unfinished = false;
      try {
        publish(failing.storage(), output, NEW);
        published = true;
      } catch (IOException | UncheckedIOException expected) {
        assertThat(expected).hasMessageContaining(FailingStorage.MESSAGE);
        unfinished = expected instanceof UnfinishedPublicationException;
      }
      Map<String, String> atOnce = Folders.texts(output);
      if (published) {
        assertThat(atOnce).isEqualTo(NEW);
      } else if (!unfinished) {
        assertThat(atOnce).isEqualTo(OLD);
      } else if (atOnce.containsKey("run.json")) {
        assertThat(atOnce).isIn(OLD, NEW);
      } else if (atomic) {
        assertThat(output).doesNotExist();
      }

      Storage healthy = new FailingStorage(fault, Integer.MAX_VALUE, atomic).storage();
      RunDirectory.open(healthy, output.toString(), true, false).close();
      outcomes.add(Folders.texts(output));
      if (!unfinished) {
        assertThat(Folders.texts(output)).isEqualTo(atOnce);
      }
      assertThat(Folders.names(output.getParent())).containsExactly("run");
      if (!failing.hasFailed()) {
        break;
      }
    }
    assertThat(outcomes).containsExactlyInAnyOrder(OLD, NEW);
  }

  @Test
  void replacesARunOnlyWithOverwrite() throws IOException {
    publish(local, folder.resolve("run"), OLD);
    assertThatThrownBy(() -> open("run", false, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("add --overwrite");
    assertThat(Folders.names(folder)).containsExactly("run");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "not json",
        "[]",
        "{\"format\": 1}",
        "{\"format\": 1, \"product\": \"other\"}",
        "{\"format\": 1, \"x\": {\"product\": \"mom\"}}"
      })
  void neverReplacesAnotherFolderOrAFile(String mark) throws IOException {
    local.writeText(folder + "/mine/run.json", mark);
    for (String name : List.of("mine", "mine/run.json")) {
      assertThatThrownBy(() -> open(name, true, false)).hasMessageContaining("not a run directory");
    }
    assertThat(Folders.texts(folder)).isEqualTo(Map.of("mine/run.json", mark));
  }

  @Test
  void keepsAFolderThatAppearedDuringTheRun() throws IOException {
    try (RunDirectory run = open("run", true, false)) {
      local.writeText(run.staging() + "/run.json", MARK);
      local.writeText(folder + "/run/notes.txt", "mine");
      assertThatThrownBy(run::publish).hasMessageContaining("not a run directory");
    }
    assertThat(Folders.texts(folder)).isEqualTo(Map.of("run/notes.txt", "mine"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"notes.txt", ".hidden", "t.parquet/mine", "summary.csv"})
  void refusesToReplaceARunThatHoldsAFileOfTheUsers(String name) throws IOException {
    publish(local, folder.resolve("run"), NEW);
    try (RunDirectory begunBefore = open("run", true, false)) {
      local.writeText(begunBefore.staging() + "/run.json", MARK);
      local.writeText(folder + "/run/" + name, "mine");
      assertThatThrownBy(begunBefore::publish).hasMessageContaining("would delete: " + name + ";");
    }
    assertThatThrownBy(() -> open("run", true, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("would delete: " + name + ";");
    assertThat(Folders.texts(folder.resolve("run")))
        .containsAllEntriesOf(NEW)
        .containsEntry(name, "mine");
  }

  @Test
  void anEmptyFolderAndABrokenLinkAreTheUsersToo() throws IOException {
    publish(local, folder.resolve("run"), OLD);
    Files.createDirectory(folder.resolve("run/plots"));
    Files.createSymbolicLink(folder.resolve("run/z.csv"), Path.of("unmounted"));
    assertThatThrownBy(() -> open("run", true, false))
        .hasMessageContaining("delete: plots, z.csv;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit      | "states": "2"      | summary.csv regimes.csv report.html models.jsonl | selection.csv
          fit      | "states": "1..3"   | selection.csv series.jsonl changes.csv           | evaluation.csv
          apply    | "no-regimes": true | forecast.csv states.csv restarts.csv             | regimes.csv
          evaluate | "no-report": true  | evaluation.csv summary.csv regimes.csv           | report.html
          evaluate | "format": "csv"    | report.html                                      | models.jsonl
          fit      | "format": "parquet"| summary.parquet/part-00000.snappy.parquet        | summary.csv
          fit      | "format": "parquet"| summary.parquet/part-00001.snappy.parquet        | summary.parquet/x
          """)
  void knowsTheFilesOfARunThatListsNone(String command, String setting, String own, String foreign)
      throws IOException {
    local.writeText(
        folder + "/run.json",
        "{\"format\": 1, \"product\": \"mom\", \"command\": \"%s\", \"settings\": {%s}}"
            .formatted(command, setting));
    for (String name : own.split(" ", -1)) {
      local.writeText(folder + "/" + name, "");
    }
    local.writeText(folder + "/" + foreign, "mine");
    assertThat(RunFiles.describeForeign(local, folder.toString())).contains(foreign);
    RunFiles.remove(local, folder.toString());
    assertThat(Folders.texts(folder)).isEqualTo(Map.of(foreign, "mine"));
  }

  @Test
  void fillsAnEmptyFolderThroughASymbolicLink() throws IOException {
    Path real = Files.createDirectories(folder.resolve("real"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    publish(local, link, NEW);
    assertThat(link).isSymbolicLink();
    assertThat(Folders.texts(real)).isEqualTo(NEW);
  }

  @Test
  void keepsASecondRunOutUntilTheFirstHasEnded() throws IOException {
    try (RunDirectory first = open("run", true, false)) {
      local.writeText(first.staging() + "/run.json", MARK);
      assertThatThrownBy(() -> open("./run/", true, false)).hasMessageContaining("another run");
      first.publish();
    }
    publish(local, folder.resolve("run"), NEW);
    assertThat(Folders.texts(folder.resolve("run"))).isEqualTo(NEW);
  }

  @Test
  void leavesNothingAfterBadInput() throws IOException {
    try (RunDirectory run = open("a/b/run", false, false)) {
      local.writeText(run.staging() + "/a.csv", "");
      local.writeText(run.progress() + "/models", "");
      run.discard();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void keepsProgressForResumeAlone() throws IOException {
    try (RunDirectory failed = open("run", false, false)) {
      local.writeText(failed.progress() + "/models", "kept");
    }
    try (RunDirectory mistyped = open("run", false, false)) {
      mistyped.discard();
    }
    for (int refusals = 0; refusals < 2; refusals++) {
      try (RunDirectory resumed = open("run", false, true)) {
        assertThat(Path.of(resumed.progress(), "models")).hasContent("kept");
        resumed.discard();
      }
    }
    try (RunDirectory fresh = open("run", false, false)) {
      assertThat(Path.of(fresh.progress())).doesNotExist();
      local.writeText(fresh.progress() + "/models", "");
      local.writeText(fresh.staging() + "/run.json", MARK);
      fresh.publish();
    }
    assertThat(Folders.names(folder)).containsExactly("run");
  }

  @Test
  void saysWhyAnOutputCannotBeWritten() throws IOException {
    local.writeText(folder + "/file", "");
    assertThatThrownBy(() -> open("file/run", false, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot write --output");
  }

  @ParameterizedTest
  @CsvSource({
    ".DS_Store, true",
    "t.parquet/.DS_Store, false",
    "Thumbs.db, false",
    "desktop.ini, true",
    "._a.csv, true"
  })
  void passesOverWhatAFileManagerLeaves(String name, boolean atomic) throws IOException {
    Storage storage =
        new FailingStorage(FailingStorage.Fault.KILL, Integer.MAX_VALUE, atomic).storage();
    Path output = Files.createDirectory(folder.resolve("run"));
    Files.createFile(output.resolve(Path.of(name).getFileName()));
    publish(storage, output, NEW);
    Files.writeString(output.resolve(name), "");
    publish(storage, output, OLD);
    assertThat(Folders.texts(output)).isEqualTo(OLD);
    Files.createFile(output.resolve(".DS_Store"));
    RunFiles.remove(storage, output.toString());
    assertThat(output).doesNotExist();
  }
}
