package mom.job.platform;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mom.job.testing.Script;

/** Loads the example of {@code docs/production.md} as Airflow's scheduler would. */
final class Airflow {
  private static final String LOAD =
      """
      import sys

      def refuse_network(event, arguments):
          if event in ("socket.connect", "socket.sendto", "socket.getaddrinfo", "socket.bind"):
              raise OSError("no network")

      sys.addaudithook(refuse_network)
      from airflow.dag_processing.dagbag import DagBag

      bag = DagBag(dag_folder=sys.argv[1])
      assert not bag.import_errors, bag.import_errors
      (task,) = bag.dags["regimes"].tasks
      task.render_template_fields({"ds": sys.argv[2]})
      print("\\n" + task.bash_command)
      """;

  private Airflow() {}

  /** The command that the example's task runs for a date. */
  static String commandOfTheExample(Installation site, String date) throws Exception {
    Path home = Files.createDirectories(site.home().resolveSibling("airflow"));
    String page = Files.readString(Script.ROOT.resolve("docs/production.md"));
    Path example =
        Files.writeString(
            home.resolve("regimes.py"), page.replaceFirst("(?s).*```python\n(.*?)```.*", "$1"));
    List<String> lines =
        site.command(
                "AIRFLOW_HOME=" + home,
                "AIRFLOW__CORE__LOAD_EXAMPLES=False",
                "AIRFLOW__CORE__HOSTNAME_CALLABLE=socket.gethostname",
                "AIRFLOW__CORE__DAGBAG_IMPORT_TIMEOUT=600",
                "AIRFLOW__USAGE_DATA_COLLECTION__ENABLED=False",
                "AIRFLOW__METRICS__STATSD_ON=False",
                "AIRFLOW__METRICS__OTEL_ON=False",
                "AIRFLOW__TRACES__OTEL_ON=False",
                "OTEL_SDK_DISABLED=true",
                "SCARF_ANALYTICS=false",
                "DO_NOT_TRACK=1",
                Installation.fetched("airflow/bin/python"),
                "-c",
                LOAD,
                example,
                date)
            .run()
            .expect(0)
            .out()
            .lines()
            .toList();
    return lines.get(lines.size() - 1);
  }
}
