package mom.job.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import mom.job.testing.Mom;
import mom.job.testing.Script;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the job makes of a site's settings. */
class SparkSettingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          local[2]              |  2 | 0 | DYNAMIC                                    | 2
          local[8]              |  8 | 0 | task.cpus=2                                | 4
          local-cluster[2,3,99] |  2 | 0 | task.cpus=2                                | 2
          yarn                  | 64 | 8 | task.cpus=4                                | 16
          yarn                  | 64 | 8 | task.cpus=4 default.parallelism=64         | 64
          yarn                  |  2 | 0 | DYNAMIC                                    | 10
          yarn                  |  2 | 0 | DYNAMIC executor.cores=5 task.cpus=2       | 20
          spark://master:7077   | 32 | 2 | DYNAMIC                                    | 160
          spark://master:7077   |  8 | 2 | DYNAMIC executor.cores=4 cores.max=12      | 12
          """)
  void countsTheTasksThatCanRunAtOnce(
      String master, int parallelism, int executors, String settings, int tasks) {
    SparkConf conf = new SparkConf(false).setMaster(master);
    String dynamic = "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=10";
    for (String setting : Mom.words(settings.replace("DYNAMIC", dynamic))) {
      conf.set("spark." + setting.replaceFirst("=.*", ""), setting.replaceFirst(".*=", ""));
    }
    assertThat(SparkContexts.cores(conf, parallelism, executors)).isEqualTo(tasks);
  }

  private static String options(Map<String, String> settings, Map<String, String> environment) {
    return JvmOptions.of(JvmOptions.EXECUTOR, true, settings, environment);
  }

  @Test
  void executorsGetTheLaunchersOptionsBeforeTheSites() {
    String[] tuning = {"-XX:FreqInlineSize=50", "-XX:InlineSmallCode=500", "-XX:+UseParallelGC"};
    assertThat(Script.ROOT.resolve("submit/lib/jvm.sh")).content().contains(tuning);
    assertThat(options(Map.of(JvmOptions.EXECUTOR, "-Da=b"), Map.of()))
        .contains(tuning)
        .endsWith("jdk.incubator.vector -Da=b");
  }

  @ParameterizedTest
  @CsvSource({
    "spark.executor.extraJavaOptions, -XX:+UseZGC, -XX:+UseParallelGC",
    "spark.executor.defaultJavaOptions, -XX:G1HeapRegionSize=16m, -XX:+UseParallelGC",
    "spark.executorEnv.JAVA_TOOL_OPTIONS, -XX:+UseG1GC, -XX:+UseParallelGC",
    "spark.executor.defaultJavaOptions, -XX:FreqInlineSize=300, -XX:FreqInlineSize=50"
  })
  void whatTheSiteChoseStays(String key, String chosen, String leftOut) {
    assertThat(options(Map.of(key, chosen), Map.of())).doesNotContain(leftOut);
    assertThat(options(Map.of(), Map.of("JDK_JAVA_OPTIONS", chosen))).doesNotContain(leftOut);
  }

  @Test
  void anExecutorStartsThoughItsWorkerNamesAnotherCollector() throws Exception {
    List<String> options = Mom.words(options(Map.of(), Map.of()));
    Script.of(System.getProperty("java.home") + "/bin/java", options, "-version")
        .with("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC")
        .run()
        .expect(0);
  }
}
