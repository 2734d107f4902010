package mom.job.internal.submit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import mom.internal.json.Json;
import mom.job.internal.cli.Cli;
import mom.job.internal.cli.Console;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;
import mom.job.testing.FailingStorage;
import mom.job.testing.FailingStorage.Fault;
import mom.job.testing.Folders;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fails the store at each of a command's calls in turn. */
class StoreFaultsIT {
  private final Storage local = new LocalStorage();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @TempDir(factory = InMemory.class)
  Path folder;

  private Path work;

  /** Thousands of runs make and delete their files, which is slow on a disk. */
  static final class InMemory implements TempDirFactory {
    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
        throws IOException {
      Path memory = Path.of("/dev/shm");
      return Files.isWritable(memory)
          ? Files.createTempDirectory(memory, "mom-test")
          : Files.createTempDirectory("mom-test");
    }
  }

  static Stream<org.junit.jupiter.params.provider.Arguments> cases() {
    return Stream.of("fit", "apply", "evaluate", "nightly")
        .flatMap(
            command ->
                Stream.of(Fault.ONE_CALL, Fault.LOST_REPLY, Fault.OUTAGE)
                    .flatMap(
                        fault ->
                            Stream.of(true, false)
                                .map(
                                    atomic ->
                                        org.junit.jupiter.params.provider.Arguments.of(
                                            command, fault, atomic))));
  }

  private int mom(Storage storage, List<String> arguments) {
    return Cli.run(
        arguments,
        new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, storage));
  }

  /** Runs a command on the prices up to a day of January 2020. */
  private int run(String command, Storage storage, int day) {
    String training = " --restarts 1 --prior 1 --max-iterations 2";
    String toRun = " --output %1$s/work/run --overwrite";
    String options =
        switch (command) {
          case "fit" -> "fit --previous %1$s/model" + training + toRun;
          case "apply" -> "apply --model %1$s/model" + toRun;
          case "evaluate" -> "evaluate --train 15 --labels %1$s/labels.csv" + training + toRun;
          case "model" -> "fit --output %1$s/model" + training;
          default -> "--runs %1$s/work --keep 1 --date 2020-01-%2$d" + training;
        };
    List<String> words =
        Mom.words(options + " --threads 1 --input %1$s/prices --value close --to 2020-01-%2$d")
            .stream()
            .map(word -> word.formatted(folder, day))
            .toList();
    err.reset();
    return command.equals("nightly")
        ? Nightly.run(
            fit -> mom(storage, fit),
            storage,
            new PrintWriter(err, true, UTF_8),
            words.toArray(String[]::new))
        : mom(storage, words);
  }

  /** What a reader of the output sees: its files, less what differs between two equal runs. */
  private Map<String, String> output() throws IOException {
    Path pointer = work.resolve("latest.txt");
    Map<String, String> files =
        Folders.texts(
            work.resolve(Files.exists(pointer) ? Files.readString(pointer).strip() : "run"));
    files.computeIfPresent(
        "run.json", (name, json) -> Json.write(Json.parse(json).field("counts").value()));
    return files;
  }

  private void restore(Map<String, String> files) throws IOException {
    local.delete(work.toString());
    for (Map.Entry<String, String> file : files.entrySet()) {
      local.writeText(work + "/" + file.getKey(), file.getValue());
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void endsWithTheNewOutputOrWithCode1AndTheOld(String command, Fault fault, boolean atomic)
      throws IOException {
    work = folder.resolve("work");
    for (String id : List.of("a", "b")) {
      local.writeText(folder + "/prices/" + id + ".csv", Prices.csv(Prices.lines(30, id)));
    }
    local.writeText(folder + "/labels.csv", "from,to,state\n2020-01-05,2020-01-10,1\n");
    assertThat(run("model", local, 20)).as(err::toString).isZero();
    assertThat(run(command, local, 25)).as(err::toString).isZero();
    Map<String, String> start = Folders.texts(work);
    Map<String, String> old = output();
    assertThat(run(command, local, 30)).isZero();
    Map<String, String> unbroken = output();
    assertThat(unbroken).isNotEqualTo(old);

    Set<Integer> exitCodes = new HashSet<>();
    for (int calls = 0; ; calls++) {
      restore(start);
      FailingStorage failing = new FailingStorage(fault, calls, atomic);
      int exitCode = run(command, failing.storage(), 30);
      if (!failing.hasFailed()) {
        break;
      }
      String said = "call " + calls + ": " + err.toString(UTF_8);
      exitCodes.add(exitCode);
      assertThat(exitCode).as(said).isIn(0, 1);
      assertThat(said).doesNotContain("\tat ");
      if (fault == Fault.OUTAGE && said.contains("was being published")) {
        // A store that stays down in the middle of the move cannot be put back.
        if (output().containsKey("run.json")) {
          assertThat(output()).as(said).isIn(old, unbroken);
        }
      } else {
        assertThat(output()).as(said).isEqualTo(exitCode == 0 ? unbroken : old);
      }
      if (exitCode != 0 && (fault == Fault.OUTAGE || command.equals("nightly"))) {
        Storage healthy = new FailingStorage(Fault.OUTAGE, Integer.MAX_VALUE, atomic).storage();
        assertThat(run(command, healthy, 30)).as("the retry after %s%s", said, err).isZero();
        assertThat(output()).as(said).isEqualTo(unbroken);
      }
    }
    assertThat(exitCodes).containsExactlyInAnyOrder(0, 1);
  }
}
