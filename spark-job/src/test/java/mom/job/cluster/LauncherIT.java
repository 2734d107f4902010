package mom.job.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mom.job.testing.Folders;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Script;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherIT {
  @TempDir Path folder;

  @BeforeAll
  static void build() throws Exception {
    Script.mom("--version").run().expect(0);
  }

  @Test
  void fitsQuietlyThroughALinkUnderTheCLocale() throws Exception {
    Path work = Files.createDirectory(folder.resolve("a b"));
    Path link = Files.createSymbolicLink(work.resolve("mom"), Script.ROOT.resolve("submit/mom"));
    Files.writeString(work.resolve("p.csv"), Prices.csv(Prices.lines(100, "a", "b")));
    Script.Result result =
        Script.of(
                "bash",
                "-c",
                "name=$'z\\xc3\\xbcrich *.csv'; mv p.csv \"$name\"; ./mom fit --input \"$name\" --output 'my run' && rm \"$name\"")
            .in(work)
            .with("LC_ALL", "C")
            .withDefaultCompilers()
            .run()
            .expect(0);
    assertThat(result.out()).isEmpty();
    assertThat(result.err().lines()).allMatch(line -> line.startsWith("mom: "));
    assertThat(link.resolveSibling("my run/run.json"))
        .content()
        .contains("\"scalar (too little work");
  }

  @ParameterizedTest
  @CsvSource({"'', vector (after", "-XX:TieredStopAtLevel=1, scalar (this JVM"})
  void runJsonNamesTheKernelThatRan(String jvmOptions, String kernel) throws Exception {
    Path prices = Prices.write(folder, 2000, "a");
    Script.mom(
            "fit",
            "--input",
            prices,
            "--output",
            folder.resolve("run"),
            Mom.words("--prior 1 --plain --tolerance 0 --max-iterations 4000"))
        .withDefaultCompilers()
        .with("MOM_JAVA_OPTS", jvmOptions)
        .run()
        .expect(0);
    assertThat(new Published(folder.resolve("run")).manifest().field("kernel").text())
        .startsWith(kernel);
  }

  @Test
  void startsAgainWithSparkForAUriAndKeepsTheOptionsOfAPipe() throws Exception {
    Path prices = Prices.write(folder, 100, "a");
    Script.Result result =
        Script.of(
                "bash",
                "-c",
                "\"$0\" fit --input \"file://$1\" --output run --config <(echo format=parquet)",
                Script.ROOT.resolve("submit/mom"),
                prices)
            .in(folder)
            .run()
            .expect(0);
    assertThat(result.err().lines())
        .allMatch(line -> line.startsWith("mom: "))
        .doesNotHaveDuplicates();
    assertThat(folder.resolve("run/regimes.parquet")).isNotEmptyDirectory();
  }

  @Test
  void passesStandardInputAndSignalsToTheJvm() throws Exception {
    Path model =
        Files.writeString(
            folder.resolve("m.json"),
            """
        {"format": 1, "id": "m", "symbols": ["a"], "p": [[1]], "q": [{"a": {"a": 1}}], "mu": [{"a": 1}]}""");
    assertThat(
            Script.mom("track", "--model", model)
                .reading("id,time,value\nx,1,a\n")
                .run()
                .expect(0)
                .out())
        .contains("x,1,a,");
    Path prices = Prices.write(folder, 2000, "a", "b");
    try (Script.Running endless =
        Script.mom(
                "fit",
                "--input",
                prices,
                "--output",
                folder.resolve("run"),
                "--plain",
                "--tolerance",
                0,
                "--max-iterations",
                1_000_000)
            .start()) {
      endless.await("training", () -> Files.exists(folder.resolve(".run.mom/progress")));
      assertThat(endless.process().info().command().orElseThrow()).endsWith("java");
      endless.process().destroy();
      assertThat(endless.finish().expect(143).err()).contains("nothing was published", "--resume");
    }
    Script.mom("fit", "--input", prices, "--output", folder.resolve("run")).run().expect(0);
  }

  @Test
  void aFullDiskKeepsTheOldRun() throws Exception {
    Path prices = Prices.write(folder, 2000, "a", "b", "c", "d");
    Script.mom("fit", "--input", prices, "--output", folder.resolve("run")).run().expect(0);
    Map<String, String> before = Folders.texts(folder);
    // No file may grow beyond 100 KiB, so writing regimes.csv fails as on a full disk.
    Script.Result result =
        Script.of(
                "bash",
                "-c",
                "ulimit -f 100; exec \"$@\"",
                "bash",
                Script.ROOT.resolve("submit/mom"),
                "fit",
                "--input",
                prices,
                "--output",
                folder.resolve("run"),
                "--overwrite",
                "--seed",
                1)
            .run()
            .expect(1);
    assertThat(result.err()).contains("nothing was published").doesNotContain("\tat ");
    assertThat(Folders.texts(folder)).containsAllEntriesOf(before);
  }

  @Test
  void saysWhatIsMissing() throws Exception {
    assertThat(Script.mom("--version").with("JAVA_HOME", folder).run().expect(1).err())
        .contains("has no bin/java");
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'java version \"1.8.0_402\"' >&2\n")
        .toFile()
        .setExecutable(true);
    assertThat(Script.mom("--version").with("JAVA_HOME", folder).run().expect(1).err())
        .contains("Java 1.8.0_402, which is too old");
    Path prices = Prices.write(folder, 10, "a");
    for (String needsSpark : List.of("--output-table=runs", "--master=local")) {
      Script.Result result =
          Script.mom("fit", "--input", prices, "--output", folder.resolve("run"), needsSpark)
              .with("SPARK_HOME", folder)
              .run()
              .expect(2);
      assertThat(result.err()).contains("set SPARK_HOME").hasLineCount(1);
    }
  }

  @Test
  void aBadSparkSettingGetsOneMessage() throws Exception {
    Script.Result result =
        Script.mom(
                "inspect",
                "--input",
                Prices.write(folder, 10, "a"),
                "--master",
                "local-cluster[1,1,512]",
                "--conf",
                "spark.executor.memory=2g")
            .run()
            .expect(2);
    assertThat(result.err()).contains("Spark did not start").hasLineCount(1);
  }

  @Test
  void aNightRunsWarmAndOnlyOnce() throws Exception {
    Path prices = Prices.write(folder, 300, "a", "b");
    List<Object> nightly =
        List.of(Script.ROOT.resolve("submit/nightly"), "--runs", "nights", "--input", prices);
    Script.of(nightly, "--date", "2026-03-01", "--to", "2020-10-01").in(folder).run().expect(0);
    Script.of(nightly, "--date", "2026-03-02").in(folder).run().expect(0);
    assertThat(folder.resolve("nights/latest/run.json")).content().contains("2026-03-01");
    Map<String, String> before = Folders.texts(folder);
    Script.of(nightly, "--date", "2026-03-02").in(folder).run().expect(0);
    assertThat(Folders.texts(folder)).isEqualTo(before);
  }

  @Test
  void fitsOnARuntimeWithoutTheVectorModuleAndWithAnOldReadlink() throws Exception {
    Path runtime = folder.resolve("runtime");
    Script.of(
            Path.of(System.getProperty("java.home"), "bin/jlink"),
            "--add-modules=java.se,jdk.unsupported,jdk.management",
            "--output=" + runtime)
        .run()
        .expect(0);
    Path tools = Files.createDirectory(folder.resolve("tools"));
    Files.writeString(
            tools.resolve("readlink"),
            "#!/bin/sh\n[ \"$1\" != -f ] && PATH=${PATH#*:} exec readlink \"$@\"\n")
        .toFile()
        .setExecutable(true);
    Files.createSymbolicLink(tools.resolve("far"), Script.ROOT.resolve("submit/mom"));
    Path link = Files.createSymbolicLink(folder.resolve("mom"), Path.of("tools/far"));
    Script.of(link, "fit", "--input", Prices.write(folder, 50, "a"), "--output", tools + "/run")
        .with("JAVA_HOME", runtime)
        .with("PATH", tools + ":" + System.getenv("PATH"))
        .run()
        .expect(0);
    assertThat(tools.resolve("run/run.json")).content().contains("scalar (the JVM lacks");
  }
}
